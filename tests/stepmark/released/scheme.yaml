# Imported by Stepmark. Each `notes` says what was guessed, or could not be read.
# Steps and points decide the marks. Delete a part's to have them found again in its `answer`.
format: 1

questions:
  - id: 1
    parts:
      - id: 1.a
        marks: 2
        text: A 14 kg sledge gains 3.3 m/s each second over 17 m. Find the force.
        answer: F = 14 × 3.3 = 46.2 N
        given: {mass: 14 kg, speed: 3.3 m/s}
        steps:
          - {name: F, formula: 14 * speed, unit: N, marks: 2, final: true, printed: 46.2}

      - id: 1.b
        marks: 2
        text: Find the work done.
        answer: W = 46.2 × 17 = 785.4 J
        steps:
          - {name: W, formula: 46.2 * 17, unit: J, marks: 2, final: true, printed: 785.4}

  - {id: 2, marks: 1, text: "Which is a vector? (a) mass (b) velocity", key: b, answer: B}

  - id: 3
    marks: 2
    text: Give two drawbacks of a diesel engine.
    answer: |-
      It is noisy
      It is heavy
    points:
      - {says: It is noisy}
      - {says: It is heavy}

  - id: 4
    marks: 1
    text: Differentiate x^3.
    answer: 3x^2
    steps:
      - {name: result, shows: 3 * x^2, marks: 1, final: true}
