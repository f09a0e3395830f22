"""Opening the examples."""

from ...objects import examples
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values
from ..text import tr


class OpenExample(Panel):
    def make_fields(self) -> dict[str, Field]:
        names = {
            examples.add_ship: tr("A cargo ship from its offsets"),
            examples.add_ship_network: tr("A shell on its lines"),
            examples.add_sole: tr("A sole from its drawings"),
            examples.add_sole_mould: tr("The sole's mould"),
        }
        return {"example": fields.choice(tr("Example"), list(names), list(names.values()))}

    def run(self, values: Values) -> Outcome:
        return Outcome(values["example"](self.document).Proxy.report)
