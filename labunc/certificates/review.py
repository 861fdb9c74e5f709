"""What a calibration's review page offers about its certificate."""

from labunc.accounts.models import User
from labunc.calibrations.models import Calibration, Status, Submission
from labunc.calibrations.work.services.issuing import issue_blocks, why_not_signer
from labunc.certificates.doubts import doubts_about
from labunc.certificates.models import Certificate
from labunc.core.navigation import Panel


def panels(user: User, calibration: Calibration, submission: Submission | None) -> list[Panel]:
    if calibration.status == Status.CANCELLED:
        return []
    if certificate := Certificate.objects.filter(calibration=calibration).first():
        return [
            Panel(
                "certificates/issued_panel.html", 0, {"certificate": certificate, "doubts": doubts_about(certificate)}
            )
        ]
    obstacle, reviewed = "", ""
    if submission and calibration.status == Status.SUBMITTED:
        obstacle = why_not_signer(user, calibration) if user.can_review else "It waits for a reviewer's signature."
        reviewed = "" if obstacle or issue_blocks(calibration) else submission.hash
    context = {"calibration": calibration, "obstacle": obstacle, "reviewed": reviewed}
    return [Panel("certificates/review_panel.html", 0, context)]


def figures(calibration: Calibration) -> list[Panel]:
    """The page fetches the plots afterwards, since drawing them takes longer than all the rest."""
    return [Panel("certificates/plots_panel.html", 0, {"calibration": calibration})]
