tariff: heyah
name: Heyah
kind: prepaid
from: 2018-07-01
layers:
  - price_list: heyah-surcharges
  - price_list: mix-roaming
  # We have no domestic list for Heyah. The first version of GO! stands in, for all dates.
  - {price_list: go, as_of: 2023-05-15, stand_in: true}
---
# The annex on the surcharges in zone 1A that the regulator allowed in May 2018.
price_list: heyah-surcharges
title: Heyah
versions:
  - from: 2018-07-01

terms:
  regulator_surcharges:
    call_out: {cite: section 1.4 a, price: 0.04, per: minute}
    call_in: {cite: section 1.4 b, price: 0.12, per: 10 minutes}
    sms: {cite: section 1.4 c, price: 0.12, per: 10 messages}
    mms: {cite: section 1.4 d, price: 0.12, per: 10 messages}
    data: {cite: section 1.4 e, price: 14.91, per: GB}

  # Calls made and received share the minutes. The data comes out of the EU data limit.
  free_units:
    cite: {en: sections 2.1 and 3.1, pl: pkt 2.1 i 3.1}
    min_days: 30
    voice: 100 minutes
    sms: 50
    data: 500 MB
