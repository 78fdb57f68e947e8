# The key, numbers and formulas follow MADE EASY's machine design test of 18 September 2023. It prints neither its
# questions nor its marks: each `text` here is model-written from the explanation, and each question is worth 1.
# The key alone earns the mark. The steps are there to be audited, and to be shown as the worked solution.
# The keys and marks are what `stepmark import` finds there. The edits: the working of 26 and 29, whose labels are lost,
# is moved from the questions above them; 9 gains a step; and data that are only substituted become givens.
format: 1
title: Machine Design, multiple choice (MADE EASY, 2023)
marks: 30

questions:
  - {id: 1, text: "Where in a loaded member is the stress greatest?", key: b}
  - {id: 2, key: d}
  - {id: 3, key: c}
  - {id: 4, key: c}

  - id: 5
    text: A 16 mm rivet in a 10 mm plate may carry 95 MPa in shear and 280 MPa in crushing. Find its strength.
    key: a
    given: {d: 16 mm, t: 10 mm, tau: 95 MPa, sigma_c: 280 MPa}
    steps:
      - {name: Ps, title: Shearing load, formula: tau * pi/4 * d^2 / 1000, unit: kN}
      - {name: Pc, title: Crushing load, formula: sigma_c * d * t / 1000, unit: kN}
      - {name: P, title: Strength of the joint, formula: "min(Ps, Pc)", unit: kN, printed: 19.1}

  - {id: 6, text: "Which materials does Rankine's theory suit?", key: a}
  - {id: 7, text: "What holds for a material that is fully sensitive to notches?", key: c}

  - id: 8
    text: Find the equivalent torque for 1200 N m of bending and 530 N m of torsion, with factors of 1.5 and 1.1.
    key: b
    given: {M: 1200 N m, T: 530 N m, kb: 1.5, kt: 1.1}
    steps:
      - {name: Te, title: Equivalent torque, formula: sqrt((kb * M)^2 + (kt * T)^2), unit: N m, printed: 1892}

  - id: 9
    text: What ratio of inner to outer diameter gives a worn plate clutch its greatest torque?
    key: c
    steps:
      - {name: x, title: Ratio of diameters, solve: 1 - 3 * x^2 = 0, printed: 0.577}

  - id: 10
    text: Find the von Mises stress for principal stresses of 360 MPa and 140 MPa.
    key: c
    given: {sigma_1: 360 MPa, sigma_2: 140 MPa}
    steps:
      - {name: sigma, title: Effective stress, formula: sqrt(sigma_1^2 - sigma_1 * sigma_2 + sigma_2^2), unit: MPa}

  - id: 11
    text: A 60 mm band on a drum of 250 mm radius may press at 0.3 MPa. Find its torque at a tension ratio of 2.5.
    key: a
    given: {R: 250 mm, w: 60 mm, p: 0.3 MPa, k: 2.5}
    steps:
      - {name: P1, title: Tight side tension, formula: R * w * p, unit: N}
      - {name: P2, title: Slack side tension, formula: P1 / k, unit: N}
      - {name: Mt, title: Torque capacity, formula: (P1 - P2) * R / 1000, unit: N m, printed: 675}

  - id: 12
    text: >-
      Ten bolts of 23 mm core, each preloaded to 10 kN and 1.5 times as stiff as the joint, close a 310 mm cylinder at
      1.1 MPa. Find their stress.
    key: c
    given: {n: 10, dc: 23 mm, P0: 10000 N, k: 1.5, D: 310 mm, p: 1.1 MPa}
    steps:
      - {name: C, title: The bolt's share of the load, formula: k / (k + 1)}
      - {name: Pe, title: External load on a bolt, formula: pi/4 * D^2 * p / n, unit: N}
      - {name: P, title: Resultant load, formula: P0 + C * Pe, unit: N}
      - {name: sigma, title: Stress in a bolt, formula: P / (pi/4 * dc^2), unit: MPa, printed: 36.06}

  - id: 13
    text: >-
      A centrifugal clutch carries 40 kW at 900 rpm and engages at 0.7 of that speed. Its 3 shoes have their centres at
      0.12 m in a drum of 0.15 m radius, with a friction coefficient of 0.3. Find the mass of a shoe.
    key: a
    given: {P: 40000 W, N: 900 rpm, n: 3, r: 0.12 m, R: 0.15 m, mu: 0.3}
    steps:
      - {name: omega_2, title: Running speed, formula: 2 * pi * N / 60, unit: rad/s}
      - {name: omega_1, title: Engaging speed, formula: 0.7 * omega_2, unit: rad/s}
      - {name: T, title: Torque, formula: P / omega_2, unit: N m}
      - {name: m, title: Mass of a shoe, solve: T = n * mu * m * r * R * (omega_2^2 - omega_1^2), unit: kg}

  - id: 14
    text: A 12 mm bolt has 8 mm of shank and 30 mm of thread, of area 84.3 mm². Find its stiffness if E is 200 GPa.
    key: a
    given: {d: 12 mm, Ld: 8 mm, Lt: 30 mm, At: 84.3 mm2, E: 200 GPa}
    steps:
      - {name: kt, title: Stiffness of the thread, formula: At * E / Lt, unit: MN/m}
      - {name: kd, title: Stiffness of the shank, formula: pi/4 * d^2 * E / Ld, unit: MN/m}
      - {name: k, title: Stiffness of the bolt, formula: kd * kt / (kd + kt), unit: MN/m, printed: 468.8}

  - {id: 15, key: a}

  - id: 16
    text: A ball bearing lasts 3000 h under 9800 N at 1000 rpm. How long does it last under 4900 N at 2000 rpm?
    key: b
    given: {t1: 3000 h, P1: 9800 N, N1: 1000 rpm, P2: 4900 N, N2: 2000 rpm}
    steps:
      - {name: t2, title: Life, solve: N1 * t1 / (N2 * t2) = (P2 / P1)^3, unit: h, printed: 12000}

  - id: 17
    text: A band wraps 240° of a 0.24 m drum, with a friction coefficient of 0.3. Find its tension at 1000 N m.
    key: b
    given: {T: 1000 N m, D: 0.24 m, mu: 0.3, theta: 240 deg}
    steps:
      - {name: k, title: Ratio of tensions, formula: exp(mu * theta * pi / 180)}
      - {name: T2, title: Slack side tension, solve: T = (k * T2 - T2) * D / 2, unit: N}
      - {name: T1, title: Tight side tension, formula: k * T2, unit: N, printed: 11648}

  - id: 18
    text: >-
      A 200 N pulley, with belt tensions of 1303 N and 507 N, overhangs by 300 mm and carries 79.6 N m. Find the shaft's
      diameter for 35 MPa in shear.
    key: d
    given: {W: 200 N, T1: 1303 N, T2: 507 N, L: 300 mm, T: 79600 N mm, tau: 35 MPa}
    steps:
      - {name: M, title: Bending moment, formula: (W + T1 + T2) * L, unit: N mm}
      - {name: Te, title: Equivalent torque, formula: sqrt(M^2 + T^2), unit: N mm}
      - {name: d, title: Diameter, solve: Te = pi/16 * tau * d^3, unit: mm, printed: 44.57}

  - id: 19
    text: Gears of 20 and 60 teeth have a 2 mm module, a 20 mm face and a hardness of 300 BHN. Find the wear strength.
    key: b
    given: {zp: 20, zg: 60, m: 2 mm, b: 20 mm, H: 300}
    steps:
      - {name: Q, title: Ratio factor, formula: 2 * zg / (zg + zp)}
      - {name: K, title: Load stress factor, formula: 0.16 * (H / 100)^2, unit: N/mm2}
      - {name: dp, title: Diameter of the pinion, formula: m * zp, unit: mm}
      - {name: Sw, title: Wear strength, formula: b * Q * dp * K, unit: N, printed: 1728}

  - id: 20
    text: >-
      A 1 m cantilever, of section modulus 50000 mm³, carries from 5 kN to 10 kN. Kt is 2.5 and q is 0.4; the endurance
      limit is 150 MPa and the yield strength 250 MPa. Find Soderberg's factor of safety.
    key: a
    given: {Pmax: 10000 N, Pmin: 5000 N, L: 1000 mm, Z: 50000 mm3, kt: 2.5, q: 0.4, Se: 150 MPa, Sy: 250 MPa}
    steps:
      - {name: sigma_a, title: Stress amplitude, formula: (Pmax - Pmin) / 2 * L / Z, unit: MPa}
      - {name: sigma_m, title: Mean stress, formula: (Pmax + Pmin) / 2 * L / Z, unit: MPa}
      - {name: kf, title: Fatigue factor, formula: 1 + q * (kt - 1)}
      - {name: n, title: Factor of safety, solve: 1 / n = kf * sigma_a / Se + sigma_m / Sy, printed: 0.882}

  - id: 21
    text: A beam twice as deep as it is wide has 5 kN at arms of 2000 mm and 500 mm. Find its section for 80 MPa.
    key: a
    given: {P: 5000 N, a: 2000 mm, b: 500 mm, sigma: 80 MPa}
    steps:
      - {name: M, title: Bending moment, formula: P * a + P * b, unit: N mm}
      - {name: d, title: Depth, solve: sigma = M / (d^3 / 12), unit: mm, adopt: whole number, printed: 123.31}
      - {name: w, title: Width, formula: d / 2, unit: mm, printed: 62}

  - id: 22
    text: A rivet hole is 0.25 of the pitch. Find the tearing efficiency.
    key: b
    given: {k: 0.25}
    steps:
      - {name: eta, title: Tearing efficiency, formula: 1 - k, printed: 0.75}

  - id: 23
    text: Find the amplitude ratio of the load 50 (1 + sin² x) N.
    key: d
    given: {Pmax: 100 N, Pmin: 50 N}
    steps:
      - {name: Pm, title: Mean load, formula: (Pmax + Pmin) / 2, unit: N}
      - {name: Pv, title: Load amplitude, formula: (Pmax - Pmin) / 2, unit: N}
      - {name: A, title: Amplitude ratio, formula: Pv / Pm, printed: 0.333}

  - id: 24
    text: A steel has an ultimate strength of 820 MPa and an endurance limit of 280 MPa. Find its life at 420 MPa.
    key: c
    given: {Su: 820 MPa, Se: 280 MPa, S: 420 MPa}
    steps:
      - {name: x, title: Logarithm of the life, formula: 6 - 3 * log10(S / Se) / log10(0.9 * Su / Se)}
      - {name: N, title: Life in cycles, formula: 10^x, printed: 55576}

  - id: 25
    text: Three rivets in a line, 80 mm apart, carry 20 kN at 80 mm from the middle one. Find the greatest force.
    key: c
    given: {P: 20000 N, r: 80 mm, e: 80 mm}
    steps:
      - {name: P1, title: Primary force, formula: P / 3, unit: N}
      - {name: P2, title: Secondary force, formula: P * e * r / (2 * r^2), unit: N}
      - {name: R, title: Resultant force, formula: P1 + P2, unit: N, printed: 16667}

  - id: 26
    text: A pivot carries 20 kN at 0.3 MPa. Its outer radius is 2.5 times the inner. Find its outer diameter.
    key: d
    given: {F: 20000 N, p: 0.3 MPa, k: 2.5}
    steps:
      - {name: Ri, title: Inner radius, solve: p = F / (pi * ((k * Ri)^2 - Ri^2)), unit: mm}
      - {name: Do, title: Outer diameter, formula: 2 * k * Ri, unit: mm, printed: 317.9}

  - id: 27
    text: Four bolts of yield strength 400 MPa carry 6 kN in shear. Find their diameter for a factor of safety of 3.
    key: c
    given: {n: 4, Syt: 400 MPa, P: 6000 N, FS: 3}
    steps:
      - {name: tau, title: Permissible shear stress, formula: 0.5 * Syt / FS, unit: MPa}
      - {name: d, title: Diameter, solve: tau = P / (n * pi/4 * d^2), unit: mm}

  - {id: 28, text: "Which way do the gears of the train turn?", key: c}

  - id: 29
    text: A friction face of radii 40 mm and 100 mm is at a uniform 3 MPa. Find its torque if μ is 0.3.
    key: c
    given: {r1: 40 mm, r2: 100 mm, p: 3 MPa, mu: 0.3}
    steps:
      - {name: Rm, title: Friction radius, formula: 2/3 * (r2^3 - r1^3) / (r2^2 - r1^2), unit: mm}
      - {name: W, title: Axial force, formula: p * pi * (r2^2 - r1^2), unit: N}
      - {name: T, title: Torque, formula: mu * W * Rm / 1000, unit: N m, printed: 1764}

  - id: 30
    text: Four bolts of 30 mm² each, at a radius of 0.1 m, carry 300 N m. Find their shear stress.
    key: a
    given: {n: 4, A: 30 mm2, r: 0.1 m, T: 300 N m}
    steps:
      - {name: P, title: Force on a bolt, formula: T / (n * r), unit: N}
      - {name: tau, title: Shear stress, formula: P / A, unit: MPa, printed: 25}
