STAFF = {"admin:"}
PUBLIC = {"admin:login", "admin:language"}
