PERSONAL = {"profile", "confirm_email", "sign_out_everywhere", "own_data"}
