# What holds on every tariff, by law or by the nature of the service.
price_list: common
title: {en: General rules, pl: Zasady ogólne}
beneath_every_tariff: true
versions:
  - from: 2011-01-01

number_groups:
  emergency:
    name: {en: an emergency number, pl: numer alarmowy}
    kind: emergency
    services: [voice, video, sms]
    patterns: [112, 984, 985, 986, 987, 991, 992, 993, 994, 995, 996, 997, 998, 999]

rules:
  - cite: {en: on emergency numbers, pl: numery alarmowe}
    service: [voice, video, sms]
    direction: [out, in]
    where: [home, abroad]
    to: emergency
    price: free

  - cite: {en: on receiving in Poland, pl: odbieranie w Polsce}
    service: [voice, sms, mms]
    direction: in
    price: free

  - cite: {en: on logging on, pl: logowanie do sieci}
    service: attach
    where: [home, abroad]
    price: free

  - cite: {en: on purchases, pl: zakupy}
    service: purchase
    where: [home, abroad]
    own_amount: true

terms:
  vat_rate: 23%
  # The NBP mean rate in force on 31 October of each year. It sets the next year's payment limits.
  euro_rates: {2022: 4.7089, 2023: 4.4475, 2024: 4.3530}
