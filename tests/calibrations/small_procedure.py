"""A procedure with three tests whose figures can be worked out by hand."""

SCALE = {
    "title": "Scales",
    "method": "Comparison with a reference.",
    "parameters": {
        "unit": {"label": "Unit", "like": "bar", "default": "bar"},
        "span": {"label": "Span", "unit": "$unit", "help": "As engraved."},
        "display": {"label": "Display", "choices": ["digital", "analogue"], "default": "digital"},
        "parallax": {"label": "Parallax", "unit": "$unit", "when": 'display = "analogue"'},
        "creep": {"label": "Creep", "unit": "$unit", "optional": True},
    },
    "conditions": {"temperature": {"label": "Room temperature", "unit": "°C"}},
    "standards": {"reference": {"label": "Reference gauge", "like": "bar"}},
    "budgets": {
        "series": {
            "model": ["E = shown - nominal"],
            "inputs": {
                "shown": {"sources": [{"name": "Creep", "kind": "rectangular", "half_width": "=creep"}]},
                "nominal": {"sources": [{"name": "Reference", "kind": "standard", "standard": "reference"}]},
            },
            "coverage": {"k": 2},
            "methods": ["gum"],
        }
    },
    "tests": {
        "inspection": {
            "title": "Inspection",
            "rows": [{"what": "Glass"}, {"what": "Pointer"}],
            "columns": {"what": {"set": "text", "label": "Part"}, "sound": {"check": True, "label": "Sound"}},
        },
        "zero": {
            "title": "Zero",
            "instructions": "Vent the gauge first.",
            "rows": [{}],
            "columns": {"z": {"read": 2, "label": "At zero", "unit": "$unit", "limits": "±0.5"}},
            "figures": {"offset": {"formula": "mean(z)", "label": "Offset", "unit": "$unit"}},
        },
        "series": {
            "title": "Series",
            "order": "columns",
            "rows": [{"nominal": "=span * list(0.5, 1)"}],
            "columns": {
                "nominal": {"set": "number", "label": "Pressure", "unit": "$unit"},
                "up": {"read": 1, "label": "Rising", "unit": "$unit"},
                "down": {"read": 1, "label": "Falling", "unit": "$unit", "order": "reverse"},
                "again": {"read": 1, "label": "Remounted", "unit": "$unit", "optional": True},
                "shown": {"formula": "(up + down) / 2 - zero.offset", "label": "Mean", "unit": "$unit"},
                "crept": {"formula": "shown + creep", "label": "With creep", "unit": "$unit"},
                "E": {"result": "E", "role": "error", "label": "Error", "unit": "$unit", "limits": "±0.3"},
            },
        },
    },
}
# It has no correction, and U = 0.02 bar is the only uncertainty.
REFERENCE = {"name": "Pressure", "unit": "bar", "low": "0", "high": "100", "states": "none", "k": "2", "U": "0.02"}
# The offset is 0.1 bar, so the errors are 0.1 bar and 0.2 bar.
RECORD = {
    "parameters": {"span": "10"},
    "conditions": {"temperature": "20"},
    "standards": {"reference": {"ranges": [REFERENCE]}},
    "tests": {
        "inspection": [{"what": "Glass", "sound": "pass"}, {"what": "Pointer", "sound": "pass"}],
        "zero": [{"z": ["0.0", "0.2"]}],
        "series": [{"nominal": "5", "up": "5.1", "down": "5.3"}, {"nominal": "10", "up": "10.2", "down": "10.4"}],
    },
}
