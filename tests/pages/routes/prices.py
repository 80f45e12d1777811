PUBLIC = {"prices", "price_lists", "price_list_start", "price_list"}
