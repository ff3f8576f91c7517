"""All that a plugin may import. Numbers are floats in m, N and Pa; angles are degrees; depth runs down from the top."""

from shorecalc.errors import CannotStand, Fault, InputError, NotApplicable
from shorecalc.mechanics.beam import Beam
from shorecalc.mechanics.boards import Board, BoardLoad, LeastThickness, span_moment, span_shear, uniform_load
from shorecalc.mechanics.clay_cuts import ClayCut, clay_cut, is_soft_cut, layered_load, seam_share, soft_clay_surcharge
from shorecalc.mechanics.coefficients import curved_coefficient, jaky_k0, rankine_ka, rankine_kp, too_steep
from shorecalc.mechanics.earth import (
    ActivePressure,
    active_pressure,
    coefficients_by_depth,
    layer_coefficient,
    passive_pressure,
    rankine_active,
)
from shorecalc.mechanics.envelopes import active_thrust, anchored_trapezoid, mean_by_thickness, mean_unit_weight
from shorecalc.mechanics.force_tables import Totals, record_forces, record_open_forces
from shorecalc.mechanics.heave import heave_factor
from shorecalc.mechanics.loads import Load, PileLoads, arching_factor, effective_width, loaded_width, pile_loads
from shorecalc.mechanics.piping import piping_check, uplift_factor
from shorecalc.mechanics.polynomial import bisect
from shorecalc.mechanics.pressures import Pressures
from shorecalc.mechanics.profile import Profile
from shorecalc.mechanics.side import Side, is_soft_clay, total_stress
from shorecalc.mechanics.sliding import may_slide
from shorecalc.mechanics.soft_ground import resisting_share
from shorecalc.mechanics.supported import hinged_reactions, pile_deflection, record_loads, record_peaks
from shorecalc.mechanics.surcharges import surcharge_pressure
from shorecalc.mechanics.trial_wedge import trial_wedge_active, trial_wedge_passive
from shorecalc.mechanics.walers import waler_axial_load, waler_forces, with_temperature
from shorecalc.mechanics.weak_clay import WeakClay, require_firm_base, warn_of_deeper_surface, weak_clay
from shorecalc.methods.examples import Expected, PublishedExample
from shorecalc.methods.free_earth import free_earth
from shorecalc.methods.hooks import hookimpl
from shorecalc.methods.report_parts import ReportPart, ReportSection
from shorecalc.methods.results import (
    Demands,
    Envelope,
    GroundDemand,
    LaggingDemand,
    PileResponse,
    StageDemand,
    SupportDemand,
)
from shorecalc.methods.sentences import when
from shorecalc.methods.types import (
    CALTRANS,
    EarthPressureModel,
    EmbedmentAnalysis,
    Findings,
    LaggingMethod,
    MemberCheck,
    NoOptions,
    Source,
    Standard,
    SurchargeType,
)
from shorecalc.model.combination import Combination
from shorecalc.model.fields import REQUIRED, bad_option, option, options
from shorecalc.model.ground import Soil
from shorecalc.model.load_base import Footprint, Surcharge
from shorecalc.model.members import Anchor, Deadman, Lagging, Raker, Slab, Strut, Support
from shorecalc.model.section import Section, SectionFamily
from shorecalc.model.stages import wettest
from shorecalc.model.surface import Surface
from shorecalc.model.wall import Layer, Wall
from shorecalc.record.equation import equation
from shorecalc.record.functions import acos, asin, atan, cos, exp, ln, pi, sin, sqrt, tan
from shorecalc.record.recorder import figure, given, heading, note, recording, repeat, show, specify, table, trial, warn
from shorecalc.record.steps import Check, Slip
from shorecalc.units.kinds import (
    Angle,
    Area,
    BoardStress,
    Depth,
    Force,
    GroundArea,
    Inertia,
    Kind,
    Length,
    LineLoad,
    Moment,
    MomentPerLength,
    Pressure,
    PressureGradient,
    Ratio,
    RigidDeflection,
    Rigidity,
    SectionModulus,
    Size,
    Stress,
    SubgradeModulus,
    UnitWeight,
    Warping,
    Weight,
)
from shorecalc.units.table import FT, INCH, KIP, KN, KPA, KSI, METRE, PCF, PSF, PSI
from shorecalc.units.values import read_value

__all__ = [
    "CALTRANS",
    "FT",
    "INCH",
    "KIP",
    "KN",
    "KPA",
    "KSI",
    "METRE",
    "PCF",
    "PSF",
    "PSI",
    "REQUIRED",
    "ActivePressure",
    "Anchor",
    "Angle",
    "Area",
    "Beam",
    "Board",
    "BoardLoad",
    "BoardStress",
    "CannotStand",
    "Check",
    "ClayCut",
    "Combination",
    "Deadman",
    "Demands",
    "Depth",
    "EarthPressureModel",
    "EmbedmentAnalysis",
    "Envelope",
    "Expected",
    "Fault",
    "Findings",
    "Footprint",
    "Force",
    "GroundArea",
    "GroundDemand",
    "Inertia",
    "InputError",
    "Kind",
    "Lagging",
    "LaggingDemand",
    "LaggingMethod",
    "Layer",
    "LeastThickness",
    "Length",
    "LineLoad",
    "Load",
    "MemberCheck",
    "Moment",
    "MomentPerLength",
    "NoOptions",
    "NotApplicable",
    "PileLoads",
    "PileResponse",
    "Pressure",
    "PressureGradient",
    "Pressures",
    "Profile",
    "PublishedExample",
    "Raker",
    "Ratio",
    "ReportPart",
    "ReportSection",
    "RigidDeflection",
    "Rigidity",
    "Section",
    "SectionFamily",
    "SectionModulus",
    "Side",
    "Size",
    "Slab",
    "Slip",
    "Soil",
    "Source",
    "StageDemand",
    "Standard",
    "Stress",
    "Strut",
    "SubgradeModulus",
    "Support",
    "SupportDemand",
    "Surcharge",
    "SurchargeType",
    "Surface",
    "Totals",
    "UnitWeight",
    "Wall",
    "Warping",
    "WeakClay",
    "Weight",
    "acos",
    "active_pressure",
    "active_thrust",
    "anchored_trapezoid",
    "arching_factor",
    "asin",
    "atan",
    "bad_option",
    "bisect",
    "clay_cut",
    "coefficients_by_depth",
    "cos",
    "curved_coefficient",
    "effective_width",
    "equation",
    "exp",
    "figure",
    "free_earth",
    "given",
    "heading",
    "heave_factor",
    "hinged_reactions",
    "hookimpl",
    "is_soft_clay",
    "is_soft_cut",
    "jaky_k0",
    "layer_coefficient",
    "layered_load",
    "ln",
    "loaded_width",
    "may_slide",
    "mean_by_thickness",
    "mean_unit_weight",
    "note",
    "option",
    "options",
    "passive_pressure",
    "pi",
    "pile_deflection",
    "pile_loads",
    "piping_check",
    "rankine_active",
    "rankine_ka",
    "rankine_kp",
    "read_value",
    "record_forces",
    "record_loads",
    "record_open_forces",
    "record_peaks",
    "recording",
    "repeat",
    "require_firm_base",
    "resisting_share",
    "seam_share",
    "show",
    "sin",
    "soft_clay_surcharge",
    "span_moment",
    "span_shear",
    "specify",
    "sqrt",
    "surcharge_pressure",
    "table",
    "tan",
    "too_steep",
    "total_stress",
    "trial",
    "trial_wedge_active",
    "trial_wedge_passive",
    "uniform_load",
    "uplift_factor",
    "waler_axial_load",
    "waler_forces",
    "warn",
    "warn_of_deeper_surface",
    "weak_clay",
    "wettest",
    "when",
    "with_temperature",
]
