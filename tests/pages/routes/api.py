STAFF = {"api:"}
PUBLIC = {"api:openapi-json", "api:openapi-view"}
