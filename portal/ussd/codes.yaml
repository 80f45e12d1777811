# What subscribers dial and text. GROSZ_USSD_CODES names a file to use instead of this one.

# The screen that each code opens. X stands for a voucher's digits.
# Where several codes open one screen, replies name the first.
ussd:
  "*100#": menu
  "*101#": balance
  "*108#": balance
  "*111*X#": voucher
  "*109*X#": voucher
  "*100*818#": blocked_data

# The SMS that lifts a block on roaming data.
unblocking_sms:
  number: "80818"
  keyword: DALEJ

# The SMS that stops welcomes and notices about limits abroad, and the one that brings them back.
stopping_sms:
  number: "80818"
  keyword: STOP
starting_sms:
  number: "80818"
  keyword: START
