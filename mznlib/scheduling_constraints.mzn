% Set-ups, states, calendars and costs for tscumul, with all of cumul_functions.mzn.
include "cumul_functions.mzn";
include "tscumul_sequencing.mzn";
include "tscumul_native_calendars.mzn";
