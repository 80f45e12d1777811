"""PostgreSQL and Valkey from wheels, running for as long as some command uses them."""
