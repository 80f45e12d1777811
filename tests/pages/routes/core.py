from tests.pages.helpers import post

PUBLIC = {
    *("healthz", "brand_css", "favicon", "start", "set_language"),
    *("sign_in", "sign_in_code", "sign_out"),
    *("demo_people", "demo_sign_in", "demo_phone", "demo_kit", "demo_kit_switch"),
}
PERSONAL = {"resume"}
SAMPLES = {"entry": lambda line: {"entry_id": post(line, "-3").pk}}
