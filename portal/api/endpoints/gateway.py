from typing import Annotated

from pydantic import BaseModel, Field

from portal.api.access import ApiRequest
from portal.api.models import Scope
from portal.api.routing import Endpoints
from portal.api.values import Input, Number, find_line
from portal.ussd.dialling import answer_ussd
from portal.ussd.models import LONGEST_ID
from portal.ussd.screens import SCREEN
from portal.ussd.texting import Outcome, obey_sms

router = Endpoints("USSD and SMS commands")

_LONGEST_SMS = 255 * 153
Id = Annotated[str, Field(pattern=f"^[!-~]{{1,{LONGEST_ID}}}$")]


class UssdRequest(Input):
    session: Id = Field(description="Yours, and the same for every turn of one dialogue.")
    line: Number
    text: str = Field(
        max_length=SCREEN,
        description="The code as dialled, or the answer to the last screen alone.",
        examples=["*101#"],
    )


class UssdScreen(BaseModel):
    text: str = Field(max_length=SCREEN, description="All of it is in the GSM 7-bit alphabet.")
    end: bool = Field(description="Show it and release the session. If false, wait for an answer.")


class SmsCommand(Input):
    id: Id | None = Field(None, description="Yours for this SMS, and the same if it comes again.")
    line: Number
    to: str = Field(max_length=30, description="The number that it was sent to.")
    text: str = Field(max_length=_LONGEST_SMS)


class SmsResult(BaseModel):
    outcome: Outcome


@router.write("/ussd", Scope.GATEWAY, UssdScreen)
def answer_ussd_code(request: ApiRequest, body: UssdRequest) -> UssdScreen:
    """The next screen, in the subscriber's language. A refusal is a screen too, with status 200."""
    line = find_line(body.line)
    reply = answer_ussd(line=line, session=body.session, text=body.text, now=request.now)
    return UssdScreen(text=reply.text, end=reply.is_last)


@router.write("/sms", Scope.GATEWAY, SmsResult)
def obey_sms_command(request: ApiRequest, body: SmsCommand) -> SmsResult:
    """Act on an SMS from a subscriber. Grosz sends the answer itself, and charges nothing here."""
    outcome = obey_sms(
        line=find_line(body.line),
        to=body.to,
        text=body.text,
        message_id=body.id or "",
        now=request.now,
    )
    return SmsResult(outcome=outcome)
