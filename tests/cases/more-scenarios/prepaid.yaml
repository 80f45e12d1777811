name: A top-up counts by the bands of its own Polish day
cite: GO! Table 12
line: {tariff: go}
steps:
  - {at: 2023-10-10 23:59, top_up: 5, expect: {valid_until: 2023-11-10}}
  - {top_up: 30, expect: {valid_until: 2023-11-11, passive_until: 2023-12-12}}
---
name: Mix keeps the old bands and the old prices at home
line: {tariff: mix}
steps:
  - {at: 2024-01-10 12:00, top_up: 30, expect: {valid_until: 2024-03-10}}
  - {use: {service: voice, number: "601234567", seconds: 60}, expect: {charge: "0.49"}}
---
name: The extension fee falls at midnight, also on the night of a clock change
cite: GO! Table 13
line: {tariff: go}
steps:
  - {at: 2024-03-26 12:00, top_up: 5, expect: {valid_until: 2024-03-31}}
  - {at: 2024-03-31 23:59, expect: {balance: "5.00"}}
  - {top_up: 5, expect: {balance: "7.00", valid_until: 2024-04-30}}
---
name: Less than half a grosz pays no extension fee, and a passive account only receives
line: {tariff: go}
steps:
  - {at: 2024-01-10 12:00, top_up: 5}
  - {buy_pack: {fee: "4.99", days: 30, data_gb: 5, minutes: 10}, expect: {eu_data_left_kb: 1006633}}
  - use: {service: data, country: DE, bytes_down: 1031406592}
    expect: {charge: "0.00596809", balance: "0.00"}
  - {ask: {service: voice, number: "601234567", seconds: 900}, expect: {allowed_seconds: 600}}
  - {at: 2024-01-16 00:00, expect: {state: passive}}
  - {ask: {service: voice, number: "601234567", seconds: 60}, expect: {refused: not_valid}}
  - {ask: {service: data, bytes_down: 1}, expect: {refused: not_valid}}
  - {ask: {service: voice, direction: in, number: "601234567", country: DE, seconds: 60}, expect: {allowed_seconds: 60}}
  - {ask: {service: voice, direction: in, number: "601234567", country: CH, seconds: 60}, expect: {refused: not_valid}}
  - {ask: {service: voice, number: "112", country: US, seconds: 60}, expect: {refused: null}}
  - {use: {service: voice, number: "601234567", seconds: 660}, expect: {charge: "0.59", balance: "-0.59"}}
---
name: A line that is never topped up expires, and a wrong amount is named first
line: {tariff: go}
steps:
  - {at: 2024-01-10 12:00, expect: {state: passive, valid_until: null, passive_until: 2024-02-10}}
  - {buy_pack: {fee: 5, days: 7, data_gb: 1}, expect: {refused: no_funds}}
  - {at: 2024-02-11 00:00, top_up: 4, expect: {refused: bad_amount, state: expired}}
  - {top_up: 5, expect: {refused: expired}}
  - {ask: {service: voice, number: "997", seconds: 60}, expect: {refused: null}}
  - {ask: {service: voice, direction: in, number: "601234567", seconds: 60}, expect: {refused: not_valid}}
---
name: Refusals come in their order
cite: GO! 4.2
line: {tariff: go}
steps:
  - {at: 2024-01-10 12:00, set: {premium_limit: 0, premium_unit_limit: 100, premium_blocks: [wap]}}
  - {ask: {service: voice, number: "19115", country: DE, seconds: 60}, expect: {refused: unavailable}}
  - {ask: &dear {service: purchase, amount: "230"}, expect: {refused: not_valid}}
  - {top_up: 5}
  - {ask: *dear, expect: {refused: premium_blocked}}
  - {set: {premium_blocks: []}}
  - {ask: *dear, expect: {refused: premium_unit_limit}}
  - {set: {premium_unit_limit: null}}
  - {ask: *dear, expect: {refused: payment_limit, no_notices: [premium_limit_reached]}}
  - {ask: {service: purchase, amount: "30"}, expect: {refused: premium_limit, notices: [premium_limit_reached]}}
  - {ask: {service: sms, number: "8012"}, expect: {refused: null}}
  - {set: {premium_limit: 35}}
  - {ask: {service: purchase, amount: "30"}, expect: {refused: no_funds}}
---
name: The premium limit may be reached exactly, cuts at a billing step and is announced at each level
cite: GO! 4.2.1 and 4.2.2
line: {tariff: go}
steps:
  - {at: 2024-01-31 23:40, top_up: 200}
  - {use: {service: purchase, amount: "34.70"}, expect: {no_notices: [premium_limit_reached]}}
  - use: {service: voice, number: "801123456", seconds: 600}
    expect: {charge: "0.27", premium_spent: "34.97", notices: [premium_limit_reached]}
  - {set: {premium_limit: 75}}
  - {use: {service: purchase, amount: "40.03"}, expect: {premium_spent: "75.00", notices: [premium_limit_reached]}}
  - {use: {service: sms, number: "7155", country: CH}, expect: {charge: "0.00"}}
  - {at: 2024-02-01 00:00, use: {service: sms, number: "92512", count: 3}, expect: {charge: "61.50", notices: [premium_limit_reached]}}
---
name: The payment limit takes a new euro rate with the new year
cite: GO! 4.2.5
line: {tariff: t}
steps:
  - {at: 2023-12-31 23:50, set: {premium_limit: 1000}}
  - {ask: {service: purchase, amount: "235.44"}, expect: {refused: null}}
  - {ask: {service: purchase, amount: "235.45"}, expect: {refused: payment_limit}}
  - {at: 2024-01-01 00:00, use: {service: purchase, amount: "235.44"}, expect: {charge: "0.00"}}
