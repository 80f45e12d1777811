"""PostgreSQL and a broker of our own, running for as long as some command uses them."""
