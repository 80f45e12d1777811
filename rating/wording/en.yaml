language: en
locale: en_GB

title:
  voice:
    out: Call {where} {to}
    in: Incoming call {where}
    forward: Call forwarded {where} {to}
  video:
    out: Video call {where} {to}
    in: Incoming video call {where}
    forward: Video call forwarded {where} {to}
  sms:
    out: SMS {where} {to}
    in: SMS received {where}
  mms:
    out: MMS {where} {to}
    in: MMS received {where}
  data:
    out: Data {where}
  purchase:
    out: Purchase {where}
  attach:
    out: Logged on to a network {where}
where:
  from: from {place}
  in: in {place}
  on: on {place}
to:
  mobile: to a Polish mobile
  fixed: to a Polish landline
  foreign: to {place}
  email: to an e-mail address
  unknown: to an unrecognised number
  named: to {name}
  number: to {number}
tag:
  consultant: with a consultant
  callback: called back from voicemail
  held: with another call on hold
  conference: in a conference
  simextra: SIMextra
place:
  in_zone: "{name} ({zone})"
  article: the {name}
  with_article: AE AX BS CF CK DO FK FO GB GM IM IO KM KY MH MP MV NL PH PS SB SC TC US VG VI
zone:
  numbered: zone {zone}
  named: "{zone} zone"
count:
  sms: {other: "{n} parts"}
  mms: {other: "{n} recipients"}

label:
  usage: Price
  roaming: Roaming
  incoming: Receiving in roaming
  premium: Premium
  overage: Beyond the EU data limit
  fair_use: Fair-use surcharge
  regulator: Regulator's surcharge
  fee: Fee
  included: Included
free: free
messages: {one: "{n} message", other: "{n} messages"}
sized_messages: {one: "{n} message of up to {size}", other: "{n} messages of up to {size}"}
started_minutes: {one: "{n} started minute", other: "{n} started minutes"}
started_units: {one: "{n} started unit of {size}", other: "{n} started units of {size}"}
per:
  minute: "{price} a minute"
  message: "{price} a message"
  call: "{price} for the whole call"
  amount: "{price} per {amount}"
  band: "{price} in advance for {size}"
  tier: "{price} for the pack's next tier"
  purchase: "{price}, the seller's price"
steps:
  second: each second
  even: each started {step}
  uneven: the first {first} whole, then {later}
from:
  pack: "{quantity} from “{name}”"
  free_units: "{quantity} free with “{name}”"
  free_band: "{quantity} of the month's free {size}"
  paid_band: "{quantity} of the {size} paid for this month"
cite: "{title} {clause}"
total: Total {amount}.

note:
  unanswered: A call that was not answered costs nothing.
  both: Both are paid ({cite}).
  no_data: No data was sent or received.
  separately: Data sent and data received are each rounded up.
  midnight: It ran past midnight in Poland, and each day is rounded up by itself.
  session: It continues a data session, so it pays only what it adds to the session's cost that day.
  session_covered: It continues a data session, and fits in the unit that was already counted.
  minimum: The smallest charge is 0,01 zł.
  stand_in: The {list} price list stands in here, because we have no {tariff} price for this.
waiver:
  nothing: "{cause} should have stopped this. There was nothing more to pay."
  whole: "{cause} should have stopped this, so {amount} is waived."
  part: "{cause} should have stopped this after {allowed}, so {amount} is waived."
  cause:
    premium_blocked: Your premium block
    premium_unit_limit: Your limit on the unit price of premium services
    payment_limit: The legal limit on payments by phone
    premium_limit: Your monthly premium limit
    roaming_data_blocked: The block on roaming data
unrated:
  no_version: "{what}: {tariff} has no price list in force on that day. The first one starts on {date}."
  no_price: "{what}: {tariff} has no price for this."
  unavailable: "{what}: not available ({cite})."
