PUBLIC = {"payment", "payment_checkout", "test_payment", "payu_notification"}
