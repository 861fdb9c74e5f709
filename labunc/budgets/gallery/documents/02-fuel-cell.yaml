subject: Electrochemistry
origin: Couto, Damasceno and Oliveira, Monte Carlo Simulations Applied to Uncertainty in Measurement, 2013, section 6
shows: Tabulated values, known only to their last digit.
budget:
  title: Fuel cell efficiency
  description: The efficiency of a hydrogen cell, from its measured voltage and the tabulated energies of the reaction.
  model: [η = ΔG * E_R / (ΔH * E_I)]
  outputs:
    η: {description: Efficiency}
  inputs:
    ΔG:
      value: 237.1
      unit: kJ/mol
      description: Gibbs energy of the reaction
      sources:
        - {name: Tabulated value, kind: rectangular, half_width: 0.1}
    ΔH:
      value: 285.8
      unit: kJ/mol
      description: Enthalpy of the reaction
      sources:
        - {name: Tabulated value, kind: rectangular, half_width: 0.1}
    E_R:
      value: 0.732
      unit: V
      description: Measured voltage
      sources:
        - {name: Voltmeter resolution, kind: resolution, step: 1 mV}
    E_I:
      value: 1.229
      unit: V
      description: Voltage of an ideal cell
      sources:
        - {name: Tabulated value, kind: rectangular, half_width: 1 mV}
  coverage: {p: 0.95}
