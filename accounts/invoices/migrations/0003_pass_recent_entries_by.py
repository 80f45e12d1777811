import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("invoices", "0002_stragglers"),
    ]

    operations = [
        pgtrigger.migrations.RemoveTrigger(
            model_name="stragglersource",
            name="note_stragglers",
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="stragglersource",
            trigger=pgtrigger.compiler.Trigger(
                name="note_stragglers",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func="\n                    IF NOT EXISTS (\n                        SELECT FROM posted WHERE corrects_id IS NOT NULL\n                            OR occurred_at < (SELECT max(ends_at) FROM invoices_closing)\n                    ) THEN\n                        RETURN NULL;\n                    END IF;\n                    INSERT INTO invoices_straggler (line_id, entry_id)\n                    SELECT line_id, id FROM posted\n                    WHERE CASE\n                        WHEN corrects_id IS NOT NULL THEN (\n                            SELECT true FROM postpaid_contract WHERE line_id = posted.line_id\n                        )\n                        WHEN occurred_at < (SELECT max(ends_at) FROM invoices_closing) THEN\n                            gross <> 0 AND occurred_at < (\n                                SELECT ends_at FROM invoices_closing WHERE line_id = posted.line_id\n                                ORDER BY ends_at DESC LIMIT 1\n                            )\n                    END;\n                    RETURN NULL;\n                ",
                    hash="c0fd51b1839266e3fa043e22f0b02921d47fd010",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_note_stragglers_bbaf2",
                    referencing="REFERENCING NEW TABLE AS posted ",
                    table="ledger_entry",
                    when="AFTER",
                ),
            ),
        ),
    ]
