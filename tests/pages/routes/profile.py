PERSONAL = {"profile", "sign_out_everywhere", "own_data"}
