"""The part of PayU's REST API 2.1 that Grosz uses. Nothing here touches the database."""
