STAFF = {"api:", "metrics"}
PUBLIC = {"api:openapi-json", "api:openapi-view", "api:quote_on_tariff"}
