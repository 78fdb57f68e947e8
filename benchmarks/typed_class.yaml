format: 1
title: A model-written class test
questions:
  - {id: "1", text: "Which is the unit of stress?", options: {A: newton, B: pascal, C: joule, D: watt}, key: B}
  - {id: "2", text: "Which is the unit of power?", options: {A: newton, B: pascal, C: joule, D: watt}, key: D}
  - {id: "3", text: "Which is the unit of force?", options: {A: newton, B: pascal, C: joule, D: watt}, key: A}
  - {id: "4", text: "Which is the unit of work?", options: {A: newton, B: pascal, C: joule, D: watt}, key: C}
  - id: "5"
    text: A rod of diameter 20 mm carries 50000 N. Find the stress.
    given: {F: 50000 N, d: 20 mm}
    steps:
      - {name: A, title: Area, formula: pi/4 * d^2, unit: mm2, marks: 2}
      - {name: sigma, title: Stress, formula: F / A, unit: MPa, marks: 2}
  - id: "6"
    text: A 7 ohm heater runs on 24 V. Find its power.
    given: {V: 24 V, R: 7 ohm}
    steps:
      - {name: I, title: Current, formula: V / R, unit: A, marks: 2}
      - {name: P, title: Power, formula: V * I, unit: W, marks: 2}
  - id: "7"
    text: A force of 900 N pushes a 140 kg cart from rest for 3 s. Find its speed.
    given: {F: 900 N, m: 140 kg, t: 3 s}
    steps:
      - {name: a, title: Acceleration, formula: F / m, unit: m/s2, marks: 2}
      - {name: v, title: Speed, formula: a * t, unit: m/s, marks: 2}
  - id: "8"
    text: How long does an 1800 W kettle take to warm 1.5 kg of water by 35 K? Take c as 4200 J/(kg K).
    given: {P: 1800 W, m: 1.5 kg, dT: 35 K, c: 4200 J/(kg K)}
    steps:
      - {name: E, title: Energy, formula: m * c * dT, unit: J, marks: 2}
      - {name: t, title: Time, formula: E / P, unit: s, marks: 2}
  - id: "9"
    text: State two uses of a spring.
    points: [{says: It absorbs shock}, {says: It stores energy}]
  - id: "10"
    text: Why does copper conduct electricity?
    points: [{says: It has free electrons}, {says: The electrons carry charge}]
  - id: "11"
    text: Give two reasons for oiling a bearing.
    points: [{says: It reduces friction}, {says: It carries heat away}]
