"""Routes for predictions and their methods."""

from hullwise.api.predicting import answer
from hullwise.api.problems import BODY_ERRORS, documented
from hullwise.api.routing import new_router
from hullwise.api.schemas.common import Page
from hullwise.api.schemas.predictions import (
    MethodDescription,
    PredictionRequest,
    PredictionResponse,
    ValidityRange,
)
from hullwise.physics.methods import METHODS

router = new_router("/v1", "Predictions")


@router.post("/predictions", response_model_exclude_unset=True, responses=documented(*BODY_ERRORS))
def create_prediction(request: PredictionRequest) -> PredictionResponse:
    """Predict resistance and power in calm, deep water at each speed.

    Whatever is left out is estimated and listed in `estimated`. A hull or speed outside the
    method's range gets its result and a warning.
    """
    return answer(request)


@router.get("/methods")
def list_methods() -> Page[MethodDescription]:
    """List the prediction methods, with their sources and the ranges in which they hold."""
    items = [
        MethodDescription(
            name=method.name,
            title=method.title,
            description=method.description,
            sources=[*method.sources],
            ranges=[
                ValidityRange(
                    field=valid.quantity,
                    minimum=valid.minimum,
                    maximum=valid.maximum,
                    ship_types=[*valid.ship_types],
                )
                for valid in method.ranges
            ],
        )
        for method in METHODS.values()
    ]
    return Page[MethodDescription](items=items, next_cursor=None)
