"""Live charging: grants that reserve money and allowances until the usage is settled."""
