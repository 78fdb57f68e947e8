# Every field of format 1. Never edit this file: every later release must open it whole.
format: 1
title: Every field
marks: 17
policy:
  preset: ese
  smallest_mark: 0.25
  tolerance: 0.02
  follow_through: where_stated
  answer_only: full
  missing_unit: last_mark
  attempts: last
  long_lists: first
  crossed_out: unless_replaced
  wrong_option: 0.25
  refer_below: 0.6
units:
  chain: 20.1168 m
notes: [A note on the paper.]
choose: 3
compulsory: ["1"]
sections:
  A: ["1", "2"]
  B: ["3", "4", "5"]
from_each_section: 1
choose_from:
  B: 1
either: [["3", "4"]]
questions:
  - id: "1"
    marks: 10
    choose: 1
    parts:
      - id: 1.a
        marks: 10
        outcome: CO2
        bloom: L3
        page: 2
        line: 14
        notes: [A note on the part.]
        text: Size the shaft.
        answer: d = 18.6 mm
        given:
          F: 500 N
          r: 200 mm
          tau: 80 MPa
          theta: 30 deg
        assume:
          g: [9.81 m/s2, "10"]
        steps:
          - name: T
            title: Torque
            called: [Mt]
            formula: 2 * F * r * sin(theta)
            unit: N mm
            marks: 2
            angles: degrees
            code: M
            follow_through: true
            printed: "100000"
            misprint: 2 x 500 x 20 x sin 30
            page: 2
            line: 15
            notes: [A note on the step.]
          - name: d
            solve: T = pi/16 * tau * d^3
            unit: mm
            marks: 3
            final: true
            adopt: shaft sizes
            tolerance: 2%
            figures: 3
            near: 18
          - name: x
            solve: [x + y = d, x - y = g]
            marks: 1
            adopt: [15, 16]
          - name: L
            formula: 2 * x
            unit: chain
            marks: 1
            adopt: 30
          - name: J
            shows: J = pi * D^4 / 32
            marks: 1
        drawing:
          - shows: The shaft
            marks: 2
        routes:
          - given:
              k: "16"
            steps:
              - name: d
                formula: cbrt(k * F * r / (pi * tau))
                unit: mm
                marks: 10
      - id: 1.b
        marks: 10
  - id: "2"
    marks: 4
    points:
      - says: A spring stores energy
        marks: 2
        terms: [store | keep, energy]
        also: [It holds strain energy]
        reject: [makes energy]
        ignore: [is elastic]
        code: B
      - title: Uses
        any: 2
        of:
          - says: Clocks
          - says: Brakes
          - says: Balances
  - id: "3"
    marks: 3
    options:
      a: 10 N
      b: 20 N
    key: b
  - id: "4"
    key: a, c
  - id: "5"
    key: a or c
