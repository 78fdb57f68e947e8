# A model-written quiz, for the tour in docs/booklets.md.
format: 1
title: Forces and motion
marks: 8

questions:
  - id: 1
    text: Which of these is a vector?
    options: {A: mass, B: velocity, C: time, D: energy}
    key: B

  - id: 2
    text: What is the unit of power?
    options: {A: joule, B: newton, C: watt, D: pascal}
    key: C

  - id: 3
    marks: 4
    text: A force of 18 N acts on a 4 kg trolley, which starts from rest. Find its speed after 3 s.
    given: {F: 18 N, m: 4 kg, t: 3 s}
    steps:
      - {name: a, title: Acceleration, formula: F / m, unit: m/s^2, marks: 2}
      - {name: v, title: Speed, formula: a * t, unit: m/s, marks: 2}

  - id: 4
    marks: 2
    text: Name two forces that slow the trolley once it is let go.
    points: [Friction, Air resistance]
