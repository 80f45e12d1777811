# The T-Mobile lists leave the members of their European zones to a web page. These are ours.

place_group: eu-roaming-area
members:
  # The EU, without Poland.
  - places: [AT, BE, BG, CY, CZ, DE, DK, EE, ES, FI, FR, GR, HR, HU, IE, IT, LT, LU, LV, MT, NL, PT,
             RO, SE, SI, SK]
  # Its outermost regions that have codes of their own, and Åland.
  - places: [GF, GP, MQ, RE, YT, MF, AX]
  # The rest of the EEA, and the Vatican, which is on Italy's networks.
  - places: [IS, LI, NO, VA]
  - places: [GB, GI]
    until: 2020-12-31
  - places: [UA, MD]
    from: 2026-01-01
---
place_group: rest-of-europe
without: eu-roaming-area
members:
  - places: [AD, AL, BA, BY, CH, FO, GB, GG, GI, IM, JE, MC, MD, ME, MK, RS, SM, UA, XK]
