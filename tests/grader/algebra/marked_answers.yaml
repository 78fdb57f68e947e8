# Model-written questions and answers. Each answer has its mark, which is model-labelled, and whether it is settled.
# The answers to the parts of one question are in the same order of candidates.
- preset: edexcel-maths
  parts:
    - text: "Solve 5(2x - 3) = 4x + 12. Show clear algebraic working."
      answer: "10x - 15 = 4x + 12  M1\n10x - 4x = 12 + 15 or 6x = 27  M1 ft\n4.5  A1"
      marks: 3
      written:
        - ["10x - 15 = 4x + 12\n6x = 27\nx = 27/6 = 4.5", 3, settled]
        - ["2x - 3 = 0.8x + 2.4\n1.2x = 5.4\nx = 4 1/2", 3, settled]
        - ["10x - 3 = 4x + 12\n6x = 15\nx = 2.5", 1, referred]
        - ["10x - 15 = 4x + 12\n14x = -3\nx = -3/14", 1, referred]
        - ["10x - 15 = 4x + 12\n6x = 27\nx = 4.3", 2, settled]
        - ["x = 4.5", 0, settled]
        - ["x = 3", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Expand and simplify (x + 2)(2x - 3)(x - 1)"
      answer: "2x^2 + x - 6 or x^2 + x - 2 or 2x^2 - 5x + 3  M1\n2x^3 + x^2 - 6x - 2x^2 - x + 6  M1 ft\n2x^3 - x^2 - 7x + 6  A1"
      marks: 3
      written:
        - ["(x+2)(x-1) = x^2 + x - 2\n(x^2+x-2)(2x-3) = 2x^3 - 3x^2 + 2x^2 - 3x - 4x + 6\n= 2x^3 - x^2 - 7x + 6", 3, settled]
        - ["(2x^2 + x - 6)(x - 1)\n= 2x^3 - 2x^2 + x^2 - x - 6x + 6\n= 2x^3 - x^2 - 5x + 6", 2, settled]
        - ["(2x-3)(x-1) = 2x^2 - 5x + 3", 1, settled]
        - ["2x^3 + 6", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Make t the subject of p = (3t + 2)/(t - 5)"
      answer: "p(t - 5) = 3t + 2 or pt - 5p = 3t + 2  M1\npt - 3t = 2 + 5p  M1\nt(p - 3) = 2 + 5p  M1\nt = (2 + 5p)/(p - 3)  A1"
      marks: 4
      written:
        - ["pt - 5p = 3t + 2\npt - 3t = 5p + 2\nt(p-3) = 5p+2\nt = (5p+2)/(p-3)", 4, settled]
        - ["p(t-5) = 3t+2\n-5p - 2 = 3t - pt\nt = (-5p-2)/(3-p)", 4, settled]
        - ["pt - 5p = 3t + 2\npt + 3t = 2 + 5p\nt(p+3) = 2+5p\nt = (2+5p)/(p+3)", 2, referred]
        - ["pt - 5p = 3t + 2\nt = (3t + 2 + 5p)/p", 1, referred]
        - ["t = (3p + 2)/(p - 5)", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Factorise fully 12x^3y - 18xy^2"
      answer: "6xy(2x^2 - 3y)  B2"
      marks: 2
      notes: ["Guidance: B1 for a correct partial factorisation with at least two factors outside"]
      written:
        - ["6xy(2x² - 3y)", 2, settled]
        - ["-6xy(3y - 2x^2)", 2, settled]
        - ["3xy(4x^2 - 6y)", 1, referred]
        - ["6xy(2x^2 - 3y^2)", 1, referred]
        - ["-6x^2y", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Factorise fully 18m^2 - 32"
      answer: "2(3m + 4)(3m - 4)  B3"
      marks: 3
      notes: ["Guidance: B2 for 2(3m ± 4)(3m ± 4)", "Guidance: B1 for 2(9m^2 - 16) or (6m + 8)(3m - 4)"]
      written:
        - ["2(9m^2 - 16) = 2(3m-4)(3m+4)", 3, settled]
        - ["2(3m - 4)(3m - 4)", 2, referred]
        - ["2(9m^2 - 16)", 1, referred]
        - ["14m", 0, settled]
- preset: edexcel-maths
  parts:
    - text: "Solve the simultaneous equations y = 2x + 1, x^2 + y^2 = 10. Show clear algebraic working."
      answer: "x^2 + (2x + 1)^2 = 10  M1\n5x^2 + 4x - 9 = 0  A1\n(5x + 9)(x - 1) = 0\nor (-4 ± √(4^2 - 4×5×-9))/(2×5)  M1\nx = 1 and x = -1.8  A1\nx = 1, y = 3 and x = -1.8, y = -2.6  A1"
      marks: 5
      written:
        - ["x^2 + 4x^2 + 4x + 1 = 10\n5x^2 + 4x - 9 = 0\n(5x+9)(x-1) = 0\nx = 1 or x = -9/5\n(1, 3) and (-9/5, -13/5)", 5, settled]
        - ["x^2 + (2x+1)^2 = 10\n5x^2+4x-9=0\nx = (-4 ± √196)/10\nwhen x = 1, y = 3\nwhen x = -1.8, y = -2.6", 5, settled]
        - ["x^2 + (2x+1)^2 = 10\n5x^2+4x-9=0\n(5x+9)(x-1)=0\nx = 1, x = -1.8", 4, settled]
        - ["x^2 + (2x+1)^2 = 10\nx^2 + 4x^2 + 1 = 10\nx^2 = 1.8\nx = 1.34", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Solve the inequality x^2 - 3x - 10 > 0"
      answer: "(x - 5)(x + 2)  M1\ncritical values 5 and -2  A1\nx < -2, x > 5  A1"
      marks: 3
      written:
        - ["(x-5)(x+2) > 0\nx = 5, x = -2\nx > 5 or x < -2", 3, settled]
        - ["(x-5)(x+2) > 0\n-2 < x < 5", 2, settled]
        - ["(x-5)(x+2) = 0\nx = 5 or x = -2", 2, settled]
        - ["(x+5)(x-2) > 0\nx < -5 or x > 2", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Prove that (2n + 3)^2 - (2n - 3)^2 is a multiple of 8 for all positive integers n."
      answer: "4n^2 + 12n + 9 or 4n^2 - 12n + 9  M1\n4n^2 + 12n + 9 - 4n^2 + 12n - 9 = 24n  M1\n24n = 8 × 3n so it is a multiple of 8  A1"
      marks: 3
      written:
        - ["(4n^2+12n+9) - (4n^2-12n+9) = 24n = 8(3n) which is a multiple of 8", 3, referred]
        - ["4n^2+12n+9 - 4n^2-12n+9 = 18", 1, referred]
        - ["n = 1: 25 - 1 = 24\nn = 2: 49 - 1 = 48\nboth are multiples of 8", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Write 3/(x + 2) - 2/(x - 1) as a single fraction in its simplest form."
      answer: "(3(x - 1) - 2(x + 2))/((x + 2)(x - 1))  M1\n(3x - 3 - 2x - 4)/((x + 2)(x - 1))  M1\n(x - 7)/((x + 2)(x - 1))  A1"
      marks: 3
      written:
        - ["3(x-1)/((x+2)(x-1)) - 2(x+2)/((x+2)(x-1))\n= (3x-3-2x-4)/(x^2+x-2)\n= (x-7)/(x^2+x-2)", 3, settled]
        - ["(3(x-1) - 2(x+2))/((x+2)(x-1))\n= (3x - 3 - 2x + 4)/((x+2)(x-1))\n= (x+1)/((x+2)(x-1))", 2, referred]
        - ["(3-2)/(x+2-x+1) = 1/3", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "The angles of a triangle are x, 2x + 10 and 3x - 40 degrees. Work out the size of the largest angle."
      answer: "x + 2x + 10 + 3x - 40 = 180  M1\n6x = 210  M1\nx = 35  A1\n80  A1 ft"
      marks: 4
      written:
        - ["6x - 30 = 180\n6x = 210\nx = 35\n2(35) + 10 = 80", 4, settled]
        - ["x+2x+10+3x-40 = 180\n6x - 30 = 180\nx = 35", 3, settled]
        - ["6x - 30 = 360\nx = 65\n155", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Show that (4 + √8)/(√2 - 1) can be written as 8 + 6√2."
      answer: "(4 + √8)(√2 + 1)/((√2 - 1)(√2 + 1))  M1\n(4√2 + 4 + √16 + √8)/(2 - 1)  M1\n8 + 6√2  A1"
      marks: 3
      written:
        - ["(4+2√2)(√2+1)/((√2-1)(√2+1))\n= (4√2 + 4 + 4 + 2√2)/(2-1)\n= 8 + 6√2", 3, settled]
        - ["(4 + √8)/(√2 - 1) = 16.485 and 8 + 6√2 = 16.485", 0, settled]
        - ["(4+√8)/(√2-1) = 8 + 6√2", 0, settled]
- preset: edexcel-maths
  parts:
    - text: "Find an equation of the line through (2, 7) that is perpendicular to y = 4x - 1."
      answer: "gradient = -1/4  M1\n7 = -1/4 × 2 + c or y - 7 = -1/4(x - 2)  M1\ny = -0.25x + 7.5  A1"
      marks: 3
      written:
        - ["m = -1/4\ny - 7 = -(1/4)(x - 2)\nx + 4y = 30", 3, settled]
        - ["perpendicular gradient is -0.25\n7 = -0.5 + c\nc = 7.5\ny = -0.25x + 7.5", 3, settled]
        - ["m = -1/4\n7 = -1/4 × 2 + c\nc = 6.5\ny = -x/4 + 6.5", 2, referred]
        - ["m = 4\n7 = 8 + c\ny = 4x - 1", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Write down all the integers n such that -3 < 2n ≤ 6."
      answer: "-1, 0, 1, 2, 3  B2"
      marks: 2
      notes: ["Guidance: B1 for four correct values and no more than one wrong"]
      written:
        - ["-1,0,1,2,3", 2, settled]
        - ["n = 3, 2, 1, 0, -1", 2, settled]
        - ["-1, 0, 1, 2", 1, referred]
        - ["4, 5, 6", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Here are the first four terms of a sequence: 5, 9, 13, 17. Find an expression for the nth term."
      answer: "4n + 1  B2"
      marks: 2
      notes: ["Guidance: B1 for 4n + k"]
      written:
        - ["4n+1", 2, settled]
        - ["5 + 4(n-1)", 2, settled]
        - ["4n + 5", 1, referred]
        - ["4n", 1, referred]
        - ["n + 4", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Solve 3x^2 + 5x - 4 = 0. Give your solutions correct to 3 significant figures."
      answer: "(-5 ± √(5^2 - 4 × 3 × -4))/(2 × 3)  M1\n(-5 ± √73)/6  M1\n0.591 and -2.26  A1"
      marks: 3
      written:
        - ["a = 3, b = 5, c = -4\nx = (-5 ± √(25 + 48))/6\nx = 0.591 or x = -2.26", 3, settled]
        - ["x = (-5 ± √73)/6\nx = 0.591", 2, settled]
        - ["x = (-5 ± √(25 - 48))/6\nno solutions", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Write down the coordinates of the turning point of y = (x - 3)^2 + 4."
      answer: "(3, 4)  B1"
      marks: 1
      written:
        - ["(3,4)", 1, settled]
        - ["x = 3, y = 4", 1, settled]
        - ["(-3, 4)", 0, settled]
        - ["(4, 3)", 0, settled]
        - ["4", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Simplify (27x^6/y^3)^(2/3)"
      answer: "9x^4/y^2  B2"
      marks: 2
      notes: ["Guidance: B1 for two of 9, x^4, y^-2 in a product"]
      written:
        - ["9x^4 y^-2", 2, settled]
        - ["18x^4/y^2", 1, referred]
        - ["18x^9/y", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "f(x) = (2x + 1)/(x - 3). Find f^-1(x)."
      answer: "y(x - 3) = 2x + 1 or x(y - 3) = 2y + 1  M1\nx(y - 2) = 3y + 1 or y(x - 2) = 3x + 1  M1\nf^-1(x) = (3x + 1)/(x - 2)  A1"
      marks: 3
      written:
        - ["y = (2x+1)/(x-3)\nxy - 3y = 2x + 1\nx(y-2) = 3y+1\nx = (3y+1)/(y-2)\nf^-1(x) = (3x+1)/(x-2)", 3, settled]
        - ["x = (2y+1)/(y-3)\nxy - 3x = 2y + 1\ny(x-2) = 3x+1\ny = (3x+1)/(x-2)", 3, settled]
        - ["y(x-3) = 2x+1\nx(y-2) = 3y+1\nx = (3y+1)/(y-2)", 2, referred]
        - ["(x-3)/(2x+1)", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "Express 2x^2 + 12x + 5 in the form a(x + b)^2 + c."
      answer: "a = 2  B1\nb = 3  B1\nc = -13  B1"
      marks: 3
      written:
        - ["2(x^2 + 6x) + 5 = 2(x+3)^2 - 18 + 5 = 2(x+3)^2 - 13", 3, settled]
        - ["2(x+3)^2 - 4", 2, referred]
        - ["a = 2, b = 3, c = -13", 3, settled]
- preset: cambridge-maths
  parts:
    - text: "Express 3x^2 - 6x + 10 in the form a(x + b)^2 + c."
      answer: "3(x - 1)^2  B1\n+ 7  B1"
      marks: 2
      written:
        - ["3(x-1)^2 + 7", 2, settled]
        - ["3(x-1)^2 + 9", 1, referred]
        - ["(3x - 3)^2 + 1", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "The line y = kx - 2 is a tangent to the curve y = x^2 + 3x + 7. Find the possible values of k."
      answer: "x^2 + (3 - k)x + 9 = 0  M1\n(3 - k)^2 - 36 = 0  M1\nk = 9  A1\nk = -3  A1"
      marks: 4
      written:
        - ["x^2 + 3x + 7 = kx - 2\nx^2 + (3-k)x + 9 = 0\nb^2 - 4ac = 0\n(3-k)^2 = 36\n3 - k = ±6\nk = -3 or k = 9", 4, settled]
        - ["x^2 + (3-k)x + 9 = 0\n(3-k)^2 - 4(1)(9) = 0\n3 - k = 6\nk = -3", 3, referred]
        - ["x^2 + (3-k)x + 5 = 0\n(3-k)^2 - 20 = 0\nk = 3 ± √20", 2, referred]
- preset: cambridge-maths
  parts:
    - text: "Find the coordinates of the stationary points of y = x^3 - 6x^2 + 9x + 2."
      answer: "dy/dx = 3x^2 - 12x + 9  B1\nSets their dy/dx = 0  M1\n3(x - 1)(x - 3) = 0  DM1\nx = 1, x = 3  A1\n(1, 6) and (3, 2)  A1"
      marks: 5
      written:
        - ["y' = 3x^2 - 12x + 9 = 0\nx^2 - 4x + 3 = 0\n(x-1)(x-3) = 0\nx = 1, y = 6\nx = 3, y = 2", 5, settled]
        - ["dy/dx = 3x^2 - 12x + 9\n3x^2 - 12x + 9 = 0\n(x-1)(x-3) = 0\nx = 1 or 3\n(1, 6), (3, 20)", 4, settled]
        - ["dy/dx = 3x^2 - 12x\n3x^2 - 12x = 0\n3x(x-4) = 0\nx = 0, 4\n(0, 2) and (4, 6)", 2, referred]
        - ["dy/dx = 3x^2 - 12x + 9", 1, settled]
- preset: cambridge-maths
  parts:
    - text: "Find the exact value of the integral of (2x + 1)^(-1/2) from x = 0 to x = 4."
      answer: "(2x + 1)^(1/2)/(1/2)  B1\n(2x + 1)^(1/2)  B1\nSubstitutes the limits 0 and 4 in their integral  M1\n2  A1"
      marks: 4
      written:
        - ["∫(2x+1)^(-1/2) dx = √(2x+1)\n[√(2x+1)] from 0 to 4 = 3 - 1 = 2", 4, settled]
        - ["[(2x+1)^(1/2)]_0^4 = √9 - √1 = 2", 4, settled]
        - ["[2(2x+1)^(1/2)]_0^4 = 6 - 2 = 4", 2, referred]
        - ["2", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "Solve 2cos^2 x + 3 sin x = 3 for 0° ≤ x ≤ 180°."
      answer: "2(1 - sin^2 x) + 3 sin x = 3  M1\n(2 sin x - 1)(sin x - 1) = 0  M1\nsin x = 1/2 or sin x = 1  A1\nx = 30°, 90°, 150°  A1"
      marks: 4
      written:
        - ["2 - 2sin^2 x + 3sinx - 3 = 0\n2sin^2x - 3sinx + 1 = 0\n(2sinx - 1)(sinx - 1) = 0\nsinx = 0.5, sinx = 1\nx = 30, 150, 90", 4, settled]
        - ["2(1 - sin²x) + 3sinx = 3\nlet s = sin x\n2s² - 3s + 1 = 0\ns = 1/2 or s = 1\nx = 30°, 90°, 150°", 4, settled]
        - ["2(1-sin^2x) + 3sinx = 3\n(2sinx-1)(sinx-1) = 0\nsinx = 1/2, sinx = 1\nx = 30°, 90°", 3, settled]
- preset: cambridge-maths
  parts:
    - text: "Prove that (1 - cos^2 x)/(sin x cos x) ≡ tan x."
      answer: "Uses 1 - cos^2 x = sin^2 x  M1\nsin^2 x/(sin x cos x) = sin x/cos x  M1\n= tan x  A1"
      marks: 3
      notes: ["Guidance: AG"]
      written:
        - ["LHS = sin²x/(sinx cosx) = sinx/cosx = tanx = RHS", 3, settled]
        - ["(1 - cos^2 x)/(sin x cos x) = tan x so it is true", 0, referred]
        - ["1/(sinx cosx) - cosx = tan x", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "Find the first three terms in ascending powers of x in the expansion of (2 - 3x)^5."
      answer: "32  B1\n-240x  B1\n+720x^2  B1"
      marks: 3
      written:
        - ["2^5 + 5(2^4)(-3x) + 10(2^3)(-3x)^2\n= 32 - 240x + 720x^2", 3, settled]
        - ["32 - 240x + 720x² + ...", 3, settled]
        - ["32 - 240x - 720x^2", 2, referred]
        - ["32 + 240x + 240x^2", 1, referred]
- preset: cambridge-maths
  parts:
    - text: "Solve ln(x + 4) - ln x = 2, giving your answer in exact form."
      answer: "ln((x + 4)/x) = 2  M1\n(x + 4)/x = e^2  M1\nx(e^2 - 1) = 4  M1\nx = 4/(e^2 - 1)  A1"
      marks: 4
      written:
        - ["ln((x+4)/x) = 2\nx + 4 = xe^2\n4 = x(e^2 - 1)\nx = 4/(e^2-1)", 4, settled]
        - ["(x+4)/x = e^2\nx(e^2 - 1) = 4\nx = 0.626", 3, settled]
        - ["ln x + ln 4 - ln x = 2\nln 4 = 2", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "The curve x^2 + 3xy + y^2 = 11 passes through (1, 2). Find dy/dx in terms of x and y."
      answer: "3y + 3x dy/dx  B1\n2y dy/dx  B1\n2x + 3y + (3x + 2y) dy/dx = 0  M1\ndy/dx = -(2x + 3y)/(3x + 2y)  A1"
      marks: 4
      written:
        - ["2x + 3y + 3x y' + 2y y' = 0\ny'(3x + 2y) = -2x - 3y\ny' = (-2x-3y)/(3x+2y)", 4, settled]
        - ["2x + 3 dy/dx + 2y dy/dx = 0\ndy/dx = -2x/(3 + 2y)", 2, referred]
- preset: cambridge-maths
  parts:
    - text: "The third term of an arithmetic progression is 11 and the sum of the first ten terms is 185. Find the first term and the common difference."
      answer: "a + 2d = 11  B1\n5(2a + 9d) = 185  B1\nSolves their simultaneous equations  M1\na = 5, d = 3  A1"
      marks: 4
      written:
        - ["a + 2d = 11\n10/2 (2a + 9d) = 185\n2a + 9d = 37\n5d = 15\nd = 3, a = 5", 4, settled]
        - ["a + 3d = 11\n5(2a+9d) = 185\n2a + 9d = 37\n3d = 15\nd = 5\na = -4", 2, referred]
        - ["a + 2d = 11", 1, referred]
- preset: cambridge-maths
  parts:
    - text: "Find the set of values of k for which x^2 + kx + k + 3 = 0 has two distinct real roots."
      answer: "k^2 - 4(k + 3) > 0  M1\n(k - 6)(k + 2)  M1\n6, -2  A1\nk < -2, k > 6  A1"
      marks: 4
      written:
        - ["b^2 - 4ac > 0\nk^2 - 4k - 12 > 0\n(k-6)(k+2) > 0\nk > 6 or k < -2", 4, settled]
        - ["k^2 - 4(k+3) > 0\n(k-6)(k+2) > 0\nk > 6, k > -2", 3, settled]
- preset: indian
  parts:
    - text: "Find the inverse Laplace transform of (3s + 7)/(s^2 - 2s - 3)."
      answer: "(3s + 7)/((s - 3)(s + 1)) = A/(s - 3) + B/(s + 1) [1]\nA = 4, B = -1 [1]\nF(s) = 4/(s - 3) - 1/(s + 1) [1]\nf(t) = 4e^(3t) - e^(-t) [1]"
      marks: 4
      written:
        - ["s^2 - 2s - 3 = (s-3)(s+1)\n3s + 7 = A(s+1) + B(s-3)\ns = 3: A = 4\ns = -1: B = -1\nL^-1{4/(s-3) - 1/(s+1)} = 4e^(3t) - e^(-t)", 4, settled]
        - ["A/(s-3) + B/(s+1)\nA = 4, B = -1\n4/(s-3) - 1/(s+1)\nf(t) = 4e^(-3t) - e^t", 3, settled]
        - ["f(t) = 3 cos t + 7 sin t", 0, settled]
- preset: indian
  parts:
    - text: "Solve y'' - 3y' + 2y = e^(3x)."
      answer: "Auxiliary equation m^2 - 3m + 2 = 0, m = 1, 2 [1]\nCF = c1 e^x + c2 e^(2x) [1]\nPI = e^(3x)/(9 - 9 + 2) [1]\nPI = e^(3x)/2 [1]\ny = c1 e^x + c2 e^(2x) + e^(3x)/2 [1]"
      marks: 5
      written:
        - ["AE is D^2 - 3D + 2 = 0\nD = 1, 2\nyc = Ae^x + Be^(2x)\ntry yp = ke^(3x): 9k - 9k + 2k = 1, k = 1/2\ny = Ae^x + Be^(2x) + (1/2)e^(3x)", 5, settled]
        - ["m^2-3m+2=0\n(m-1)(m-2)=0\nC.F. = C1 e^x + C2 e^2x\nP.I. = e^3x/(D^2-3D+2) = e^3x/2\ny = C1 e^x + C2 e^2x + e^3x/2", 5, settled]
        - ["m^2 - 3m + 2 = 0\nm = 1, m = 2\ny = Ae^x + Be^(2x)", 2, referred]
        - ["m^2-3m+2 = 0, m = 1, 2\nCF = Ae^x + Be^(2x)\nPI = e^(3x)/(9+9+2) = e^(3x)/20\ny = Ae^x + Be^(2x) + e^(3x)/20", 3, referred]
- preset: indian
  parts:
    - text: "Find the inverse of A = [[2, 1], [5, 3]]."
      answer: "|A| = 6 - 5 = 1 [1]\nadj A = [[3, -1], [-5, 2]] [1]\nA^-1 = [[3, -1], [-5, 2]] [1]"
      marks: 3
      written:
        - ["det A = 2*3 - 1*5 = 1\nA^-1 = (1/1)[3 -1; -5 2] = [3 -1; -5 2]", 3, settled]
        - ["|A| = 1\nadj A = [[3, -5], [-1, 2]]\nA^-1 = [[3, -5], [-1, 2]]", 2, referred]
        - ["A^-1 = [[1/2, 1], [1/5, 1/3]]", 0, referred]
- preset: indian
  parts:
    - text: "If u = x^2 y + y^3, find ∂u/∂x and ∂u/∂y."
      answer: "∂u/∂x = 2xy [2]\n∂u/∂y = x^2 + 3y^2 [2]"
      marks: 4
      written:
        - ["∂u/∂y = x^2 + 3y^2\n∂u/∂x = 2xy", 4, settled]
        - ["u_x = 2xy, u_y = 3y^2 + x^2", 4, settled]
        - ["∂u/∂x = 2xy + 3y^2\n∂u/∂y = x^2 + 3y^2", 2, referred]
        - ["du/dx = 2xy", 2, referred]
- preset: indian
  parts:
    - text: "Evaluate ∫_0^1 x e^x dx."
      answer: "By parts, ∫ x e^x dx = x e^x - ∫ e^x dx [1]\n= x e^x - e^x [1]\n= (e - e) - (0 - 1) [1]\n= 1 [1]"
      marks: 4
      written:
        - ["u = x, dv = e^x dx\nI = [x e^x]_0^1 - ∫_0^1 e^x dx\n= e - (e - 1)\n= 1", 4, settled]
        - ["∫ x e^x dx = (x-1)e^x\nvalue = 0 - (-1) = 1", 4, settled]
        - ["∫x e^x dx = x e^x - e^x\n(e - e) - (0 - 0) = 0", 3, referred]
        - ["= [x^2/2 e^x]_0^1 = e/2", 0, settled]
- preset: indian
  parts:
    - text: "Find grad φ at (1, 2, -1), where φ = x^2 y + yz^2."
      answer: "grad φ = 2xy i + (x^2 + z^2) j + 2yz k [2]\n= 4i + 2j - 4k [1]"
      marks: 3
      written:
        - ["∇φ = (2xy, x^2 + z^2, 2yz)\nat (1,2,-1), ∇φ = (4, 2, -4)", 3, settled]
        - ["grad φ = 2xy i + (x^2+z^2) j + 2yz k\n= 4i + 0j - 4k", 2, referred]
- preset: indian
  parts:
    - text: "Solve dy/dx = 2xy, given y(0) = 3."
      answer: "dy/y = 2x dx [1]\nln y = x^2 + c [1]\nc = ln 3 [1]\ny = 3e^(x^2) [1]"
      marks: 4
      written:
        - ["∫dy/y = ∫2x dx\nlog y = x^2 + C\ny = A e^(x^2)\ny(0) = 3 so A = 3\ny = 3e^(x^2)", 4, settled]
        - ["dy/y = 2x dx\nln y = x^2 + c\ny = e^(x^2) + c\n3 = 1 + c\ny = e^(x^2) + 2", 2, referred]
        - ["y = x^2 y + c\ny = x^2 y + 3", 0, referred]
- preset: indian
  parts:
    - text: "Find the derivative of y = (x^2 + 1)/(x - 2)."
      answer: "dy/dx = ((x - 2)(2x) - (x^2 + 1)(1))/(x - 2)^2 [2]\n= (x^2 - 4x - 1)/(x - 2)^2 [1]"
      marks: 3
      written:
        - ["y = x + 2 + 5/(x-2)\ny' = 1 - 5/(x-2)^2", 3, settled]
        - ["u = x^2+1, v = x-2\nu' = 2x, v' = 1\ndy/dx = (vu' - uv')/v^2 = (2x(x-2) - (x^2+1))/(x-2)^2\n= (x^2-4x-1)/(x-2)^2", 3, settled]
        - ["dy/dx = (2x(x-2) - (x^2+1))/(x-2)^2\n= (x^2 - 4x + 1)/(x-2)^2", 2, referred]
        - ["dy/dx = 2x/1 = 2x", 0, settled]
- preset: indian
  parts:
    - text: "Solve 2x + y - z = 3, x + y + z = 6, x - y + 2z = 3."
      answer: "(1) + (2): 3x + 2y = 9 [1]\n2(1) + (3): 5x + y = 9 [1]\nx = 9/7, y = 18/7 [1]\nz = 15/7 [1]"
      marks: 4
      written:
        - ["3x + 2y = 9\n5x + y = 9\n7x = 9\nx = 9/7, y = 18/7, z = 15/7", 4, settled]
        - ["x = 1, y = 2, z = 3", 0, settled]
- preset: indian
  parts:
    - text: "(a) Find the eigenvalues of A = [[5, 2], [2, 2]]."
      answer: "(5 - λ)(2 - λ) - 4 = 0 [1]\nλ^2 - 7λ + 6 = 0 [1]\nλ = 1, 6 [1]"
      marks: 3
      written:
        - ["(5-λ)(2-λ) - 4 = 0\nλ^2 - 7λ + 10 = 0\nλ = 2, 5", 2, settled]
    - text: "(b) Hence find the eigenvalues of A^-1."
      answer: "They are 1/λ [1]\n1 and 1/6 [1]"
      marks: 2
      written:
        - ["1/λ = 1/2, 1/5", 2, referred]
- preset: indian
  parts:
    - text: "(a) Differentiate y = x^3 - 4x^2 + 1."
      answer: "dy/dx = 3x^2 - 8x [2]"
      marks: 2
      written:
        - ["3x^2 - 8x", 2, settled]
        - ["dy/dx = 3x^2 - 4x", 1, referred]
    - text: "(b) Hence find the gradient of the curve at x = 3."
      answer: "3(3)^2 - 8(3) [1]\n= 3 [1]"
      marks: 2
      written:
        - ["27 - 24 = 3", 2, settled]
        - ["3(9) - 4(3) = 15", 2, settled]
    - text: "(c) Find the equation of the tangent at x = 3."
      answer: "y = 27 - 36 + 1 = -8 [1]\ny + 8 = 3(x - 3) [1]\ny = 3x - 17 [1]"
      marks: 3
      written:
        - ["point is (3, -8)\ny = 3x + c\n-8 = 9 + c\ny = 3x - 17", 3, settled]
        - ["y(3) = -8\ny + 8 = 15(x - 3)\ny = 15x - 53", 3, referred]
- preset: indian
  parts:
    - text: "Let z = (3 + i)(1 + 2i). (a) Express z in the form a + ib."
      answer: "z = 3 + 6i + i - 2 [1]\nz = 1 + 7i [1]"
      marks: 2
      written:
        - ["3 + 7i + 2i^2 = 1 + 7i", 2, referred]
        - ["z = 3 + 6i + i + 2 = 5 + 7i", 1, settled]
    - text: "(b) Find the modulus of z."
      answer: "|z| = √(1 + 49) [1]\n= 5√2 = 7.07 [1]"
      marks: 2
      written:
        - ["|z| = √50", 2, settled]
        - ["|z| = √(25 + 49) = √74 = 8.60", 2, settled]
- preset: indian
  parts:
    - text: "(a) Solve x + y = 7, x - y = 3."
      answer: "2x = 10 [1]\nx = 5, y = 2 [1]"
      marks: 2
      written:
        - ["adding, 2x = 10\nx = 5\ny = 2", 2, settled]
        - ["2x = 10\nx = 5\ny = 3", 1, referred]
    - text: "(b) Hence find the value of x^2 + 3y."
      answer: "25 + 6 [1]\n= 31 [1]"
      marks: 2
      written:
        - ["5^2 + 3(2) = 31", 2, settled]
        - ["25 + 9 = 34", 2, settled]
- preset: indian
  parts:
    - text: "A body starts with speed u and has uniform acceleration a. Derive v^2 = u^2 + 2as."
      answer: "v = u + at, so t = (v - u)/a [1]\ns = (u + v)t/2 = (u + v)(v - u)/(2a) [1]\nv^2 = u^2 + 2as [1]"
      marks: 3
      written:
        - ["t = (v-u)/a\ns = ((u+v)/2) t\ns = (v^2 - u^2)/(2a)\n2as = v^2 - u^2\nv^2 = u^2 + 2as", 3, settled]
        - ["v^2 = u^2 + 2as hence proved", 0, settled]
        - ["v = u + at\nv^2 = u^2 + a^2t^2\nv^2 = u^2 + 2as", 0, referred]
- preset: indian
  parts:
    - text: "State the equation of motion that links v, u, a and s."
      answer: "v² = u² + 2as"
      marks: 1
      written:
        - ["v^2 - u^2 = 2as", 1, settled]
        - ["v^2 = u^2 + 2", 0, settled]
        - ["v = u + 2as", 0, settled]
- preset: edexcel-maths
  parts:
    - text: "Expand and simplify (x + 7)(x - 3)"
      answer: "x^2 + 7x - 3x - 21  M1\nx^2 + 4x - 21  A1"
      marks: 2
      notes: ["Guidance: M1 for 3 out of 4 terms correct or for 4 terms ignoring signs", "Guidance: Correct answer scores full marks (unless from obvious incorrect working)"]
      written:
        - ["x² + 4x − 21", 2, settled]
        - ["x^2 - 3x + 7x - 21\n= x^2 + 4x - 21", 2, settled]
        - ["x^2 - 3x + 7x - 21 = x^2 + 10x - 21", 1, referred]
        - ["x^2 + 7x - 3x + 21\nx^2 + 4x + 21", 1, referred]
        - ["x^2 + 7x - 3x - 21", 1, referred]
        - ["x^2 - 21", 0, referred]
        - ["2x + 4", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Simplify p^7 ÷ p^3"
      answer: "p^4  B1"
      marks: 1
      written:
        - ["p⁴", 1, settled]
        - ["p^10", 0, settled]
        - ["4p", 0, settled]
        - ["p^7/p^3", 0, settled]
        - ["p^(7-3) = p^4", 1, settled]
        - ["P^21", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Factorise 6y + 15"
      answer: "3(2y + 5)  B1"
      marks: 1
      written:
        - ["3(5+2y)", 1, settled]
        - ["3(2y + 15)", 0, settled]
        - ["6(y + 2.5)", 0, settled]
        - ["21y", 0, settled]
        - ["3 × (2y + 5)", 1, settled]
- preset: edexcel-maths
  parts:
    - text: "Solve 4x - 7 < 13"
      answer: "4x < 20 or x = 5  M1\nx < 5  A1"
      marks: 2
      written:
        - ["4x < 20\nx < 5", 2, settled]
        - ["4x = 20\nx = 5", 1, settled]
        - ["4x < 20", 1, settled]
        - ["4x < 20\nx > 5", 1, settled]
        - ["4x < 6\nx < 1.5", 0, referred]
        - ["5 > x", 2, settled]
- preset: edexcel-maths
  parts:
    - text: "Solve (x + 3)/4 - (2x - 1)/3 = 2. Show clear algebraic working."
      answer: "3(x + 3) - 4(2x - 1) = 24  M1\n3x + 9 - 8x + 4 = 24  M1 ft\n-5x = 11  M1 ft\n-2.2  A1"
      marks: 4
      written:
        - ["(3(x+3) - 4(2x-1))/12 = 2\n3x + 9 - 8x + 4 = 24\n-5x + 13 = 24\nx = -11/5", 4, settled]
        - ["3(x+3) - 4(2x-1) = 24\n3x + 9 - 8x - 4 = 24\n-5x = 19\nx = -3.8", 2, referred]
        - ["3(x+3) - 4(2x-1) = 2\n3x + 9 - 8x + 4 = 2\n-5x = -11\nx = 2.2", 2, referred]
- preset: edexcel-maths
  parts:
    - text: "y is inversely proportional to x^2. y = 9 when x = 2. Find a formula for y in terms of x."
      answer: "y = k/x^2  M1\n9 = k/2^2 or k = 36  M1\ny = 36/x^2  A1"
      marks: 3
      written:
        - ["y = k/x²\n9 = k/4\nk = 36\ny = 36/x²", 3, settled]
        - ["y ∝ 1/x^2\nyx^2 = 9 × 4 = 36\ny = 36x^-2", 3, settled]
        - ["y = k/x^2\n9 = k/4\nk = 36", 2, settled]
        - ["y = k/x^2\n9 = k/4\nk = 2.25\ny = 2.25/x^2", 2, referred]
- preset: edexcel-maths
  parts:
    - text: "Simplify fully (2x^2 - 7x + 3)/(x^2 - 9)"
      answer: "(2x - 1)(x - 3)  M1\n(x + 3)(x - 3)  M1\n(2x - 1)/(x + 3)  A1"
      marks: 3
      written:
        - ["(2x-1)(x-3)/((x+3)(x-3)) = (2x-1)/(x+3)", 3, settled]
        - ["x^2 - 9 = (x+3)(x-3)", 1, referred]
        - ["(2x+1)(x-3)/((x+3)(x-3))\n= (2x+1)/(x+3)", 1, referred]
        - ["(2 - 7x + 3)/(-9) = (7x - 5)/9", 0, referred]
        - ["(2x-1)(x-3)/((x-3)(x+3))", 2, settled]
- preset: edexcel-maths
  parts:
    - text: "Use algebra to show that the recurring decimal 0.4545... = 5/11"
      answer: "100x = 45.4545... and x = 0.4545...  M1\n99x = 45, so x = 45/99 = 5/11  A1"
      marks: 2
      written:
        - ["x = 0.454545...\n100x = 45.454545...\n99x = 45\nx = 45/99 = 5/11", 2, settled]
        - ["5 ÷ 11 = 0.4545", 0, settled]
- preset: edexcel-maths
  parts:
    - text: "Show that 2 2/3 ÷ 1 1/5 = 2 2/9"
      answer: "8/3 and 6/5  M1\n8/3 × 5/6  M1\n40/18 = 20/9 = 2 2/9  A1"
      marks: 3
      written:
        - ["8/3 ÷ 6/5 = 8/3 × 5/6 = 40/18 = 2 4/18 = 2 2/9", 3, settled]
        - ["2.667 ÷ 1.2 = 2.22", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "a = (2, -1) and b = (-3, 4) are vectors. Work out 2a + 3b as a column vector."
      answer: "(4, -2) or (-9, 12)  M1\n(-5, 10)  A1"
      marks: 2
      written:
        - ["(4, -2) + (-9, 12) = (-5, 10)", 2, settled]
        - ["(4,-2) + (-9, 12) = (-5, 14)", 1, settled]
        - ["(-1, 3)", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Express x^2 + 8x - 3 in the form (x + p)^2 + q"
      answer: "(x + 4)^2  M1\n(x + 4)^2 - 16 - 3  M1\n(x + 4)^2 - 19  A1"
      marks: 3
      written:
        - ["(x+4)^2 - 16 - 3 = (x+4)^2 - 19", 3, settled]
        - ["(x+4)^2 - 16 - 3\np = 4, q = -19", 3, settled]
        - ["(x+4)^2 - 3", 1, referred]
        - ["(x + 8)^2 - 3", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "f(x) = 3x - 2 and g(x) = x^2 + 1. Find gf(x)."
      answer: "(3x - 2)^2 + 1  M1\n9x^2 - 12x + 5  A1"
      marks: 2
      written:
        - ["g(3x-2) = (3x-2)^2 + 1 = 9x^2 - 12x + 5", 2, settled]
        - ["fg(x) = 3(x^2+1) - 2 = 3x^2 + 1", 0, referred]
        - ["(3x-2)^2 + 1 = 9x^2 + 5", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Work out the coordinates of the midpoint of A(2, -3) and B(8, 7) and the gradient of AB."
      answer: "(5, 2)  B1\n(7 - -3)/(8 - 2)  M1\n5/3  A1"
      marks: 3
      written:
        - ["midpoint = (5, 2)\ngradient = 10/6 = 5/3", 3, settled]
        - ["midpoint (3, 5)\nm = (7+3)/(8-2) = 5/3", 2, referred]
        - ["midpoint (5,2)\nm = 6/10", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Solve x^2 - 6x + 2 = 0 by completing the square. Give your answers in surd form."
      answer: "(x - 3)^2 - 9 + 2 = 0  M1\nx - 3 = ±√7  M1\nx = 3 ± √7  A1"
      marks: 3
      written:
        - ["(x-3)^2 - 7 = 0\n(x-3)^2 = 7\nx = 3 + √7 or x = 3 - √7", 3, referred]
        - ["x = (6 ± √28)/2 = 3 ± √7", 0, referred]
        - ["(x-3)^2 - 9 + 2 = 0\nx - 3 = ±√7\nx = 5.65 or x = 0.354", 2, referred]
- preset: edexcel-maths
  parts:
    - text: "Rationalise the denominator of 12/√3 and simplify."
      answer: "12√3/3  M1\n4√3  A1"
      marks: 2
      written:
        - ["12/√3 × √3/√3 = 12√3/3 = 4√3", 2, settled]
        - ["12√3/3", 1, settled]
        - ["6.93", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Write down the equation of the line of symmetry of y = (x - 2)^2 - 5."
      answer: "x = 2  B1"
      marks: 1
      written:
        - ["x=2", 1, settled]
        - ["y = 2", 0, settled]
        - ["x = -2", 0, settled]
        - ["y = -5", 0, settled]
- preset: edexcel-maths
  parts:
    - text: "A rectangle has sides (2x + 3) cm and (x - 1) cm. Its area is 42 cm^2. Show that 2x^2 + x - 45 = 0."
      answer: "(2x + 3)(x - 1) = 42  M1\n2x^2 - 2x + 3x - 3 = 42  M1\n2x^2 + x - 45 = 0  A1"
      marks: 3
      written:
        - ["(2x+3)(x-1) = 42\n2x^2 + 3x - 2x - 3 = 42\n2x^2 + x - 3 - 42 = 0\n2x^2 + x - 45 = 0", 3, settled]
        - ["(2x+3)(x-1) = 42\n2x^2 + x - 45 = 0", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Write 360 as a product of powers of its prime factors."
      answer: "2 × 2 × 2 × 3 × 3 × 5  M1\n2^3 × 3^2 × 5  A1"
      marks: 2
      written:
        - ["2 x 2 x 2 x 3 x 3 x 5", 1, settled]
        - ["36 x 10", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Write the ratio 45 : 60 in its simplest form."
      answer: "9 : 12 or 15 : 20  M1\n3 : 4  A1"
      marks: 2
      written:
        - ["3:4", 2, settled]
        - ["9:12", 1, settled]
        - ["4:3", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "A curve has equation y = 4x + 9/x. Find the x-coordinates of the stationary points and determine their nature."
      answer: "dy/dx = 4 - 9/x^2  B1\n4 - 9/x^2 = 0  M1\nx = ±3/2  A1\nd2y/dx2 = 18/x^3, so minimum at 3/2 and maximum at -3/2  B1"
      marks: 4
      written:
        - ["y' = 4 - 9x^-2 = 0\nx^2 = 9/4\nx = 1.5, -1.5\ny'' = 18/x^3\nx = 1.5 min, x = -1.5 max", 4, referred]
        - ["dy/dx = 4 - 9/x^2 = 0\nx = ±1.5", 3, settled]
- preset: cambridge-maths
  parts:
    - text: "Find the coefficient of x^3 in the expansion of (2 + x/2)^6."
      answer: "6C3 × 2^3 × (1/2)^3  M1\n20 × 8 × 1/8  A1\n20  A1"
      marks: 3
      written:
        - ["6C3 (2)^3 (x/2)^3 = 20 × 8 × x^3/8 = 20x^3\ncoefficient = 20", 3, settled]
- preset: cambridge-maths
  parts:
    - text: "The equation of a curve is such that dy/dx = 6x^2 - 4/x^2 and it passes through (1, 9). Find its equation."
      answer: "2x^3  B1\n+ 4/x  B1\n9 = 2 + 4 + c  M1\ny = 2x^3 + 4/x + 3  A1"
      marks: 4
      written:
        - ["y = 2x^3 + 4x^-1 + c\n9 = 2 + 4 + c\nc = 3\ny = 2x^3 + 4/x + 3", 4, settled]
        - ["y = 2x^3 - 4/x + c\n9 = 2 - 4 + c\nc = 11\ny = 2x^3 - 4/x + 11", 2, referred]
        - ["y = 2x^3 + 4/x + c", 2, settled]
        - ["y - 9 = 2(x - 1)", 0, settled]
- preset: cambridge-maths
  parts:
    - text: "Find the centre and radius of the circle x^2 + y^2 - 6x + 4y - 12 = 0."
      answer: "(x - 3)^2 + (y + 2)^2 = 25  M1\nCentre (3, -2)  A1\nRadius = 5  A1"
      marks: 3
      written:
        - ["(x-3)^2 - 9 + (y+2)^2 - 4 - 12 = 0\ncentre (3,-2), r = 5", 3, settled]
        - ["(x-3)^2 + (y+2)^2 = 25\ncentre (-3, 2)\nradius 5", 2, referred]
        - ["(x-3)^2 + (y+2)^2 = 25\ncentre (3, -2)\nradius 25", 2, settled]
- preset: cambridge-maths
  parts:
    - text: "Solve 2^(2x) - 5(2^x) + 4 = 0."
      answer: "Let u = 2^x, u^2 - 5u + 4 = 0  M1\nu = 1, u = 4  A1\nx = 0  A1\nx = 2  A1"
      marks: 4
      written:
        - ["y = 2^x\n(y-1)(y-4) = 0\ny = 1 or 4\n2^x = 1, x = 0\n2^x = 4, x = 2", 4, settled]
        - ["t^2 - 5t + 4 = 0\nt = 1, t = 4", 2, settled]
- preset: cambridge-maths
  parts:
    - text: "Solve |2x - 3| < 5."
      answer: "-5 < 2x - 3 < 5  M1\ncritical values -1 and 4  A1\n-1 < x < 4  A1"
      marks: 3
      written:
        - ["(2x-3)^2 < 25\n4x^2 - 12x - 16 < 0\n(x-4)(x+1) < 0\n-1 < x < 4", 3, settled]
        - ["-5 < 2x - 3 < 5\n-2 < 2x < 8\n-1 < x < 4", 3, settled]
        - ["2x - 3 < 5\nx < 4", 1, referred]
- preset: cambridge-maths
  parts:
    - text: "State the range of f(x) = 3 - 2 sin x."
      answer: "1 ≤ f(x) ≤ 5  B2"
      marks: 2
      notes: ["Guidance: B1 for 1 and 5"]
      written:
        - ["1 ≤ y ≤ 5", 2, settled]
        - ["[1, 5]", 2, settled]
        - ["1 < f(x) < 5", 1, referred]
        - ["1 ≤ x ≤ 5", 0, referred]
        - ["-1 ≤ f(x) ≤ 1", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "A geometric progression has first term 18 and second term 12. Find the sum to infinity."
      answer: "r = 2/3  B1\n18/(1 - 2/3)  M1\n54  A1"
      marks: 3
      written:
        - ["r = 12/18 = 2/3\nS = a/(1-r) = 18/(1/3) = 54", 3, settled]
        - ["r = 3/2\nS = 18/(1 - 1.5) = -36", 1, referred]
        - ["r = 2/3", 1, settled]
- preset: cambridge-maths
  parts:
    - text: "Solve tan 2θ = √3 for 0 ≤ θ ≤ π."
      answer: "2θ = π/3  B1\n2θ = π/3 + π  M1\nθ = π/6  A1\nθ = 2π/3  A1"
      marks: 4
      written:
        - ["2θ = π/3, 4π/3\nθ = π/6, 2π/3", 4, settled]
        - ["2θ = 1.047, 4.189\nθ = 0.524, 2.09", 4, referred]
- preset: cambridge-maths
  parts:
    - text: "Differentiate y = (3x - 1)^5 sin x."
      answer: "Uses the product rule  M1\n15(3x - 1)^4  B1\ndy/dx = 15(3x - 1)^4 sin x + (3x - 1)^5 cos x  A1"
      marks: 3
      written:
        - ["dy/dx = (3x-1)^5 cosx + 15(3x-1)^4 sinx", 3, settled]
        - ["dy/dx = 5(3x-1)^4 sin x + (3x-1)^5 cos x", 1, referred]
        - ["dy/dx = 15(3x-1)^4 cos x", 1, referred]
- preset: cambridge-maths
  parts:
    - text: "Show that (sin x + cos x)^2 + (sin x - cos x)^2 ≡ 2."
      answer: "sin^2 x + 2 sin x cos x + cos^2 x  B1\nsin^2 x - 2 sin x cos x + cos^2 x  B1\n2(sin^2 x + cos^2 x)  M1\n= 2  A1"
      marks: 4
      written:
        - ["sin²x + 2sinxcosx + cos²x + sin²x - 2sinxcosx + cos²x\n= 2sin²x + 2cos²x\n= 2(1) = 2", 4, settled]
        - ["sin^2x + cos^2x + sin^2x + cos^2x = 1 + 1 = 2", 0, referred]
        - ["x = 0: 1 + 1 = 2 so true", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "The polynomial p(x) = x^3 + ax^2 - 5x + 6 has a factor (x - 3). Find a."
      answer: "p(3) = 0  M1\n27 + 9a - 15 + 6 = 0  A1\na = -2  A1"
      marks: 3
      written:
        - ["p(3) = 27 + 9a - 15 + 6 = 0\n9a = -18\na = -2", 3, settled]
        - ["p(-3) = -27 + 9a + 15 + 6 = 0\na = 2/3", 1, referred]
        - ["27 + 9a - 15 + 6 = 0\n9a = 18\na = 2", 2, referred]
- preset: indian
  parts:
    - text: "Find the eigenvalues and eigenvectors of A = [[2, 1], [1, 2]]."
      answer: "(2 - λ)^2 - 1 = 0 [1]\nλ = 1, 3 [2]\nFor λ = 1, X = (1, -1) [1]\nFor λ = 3, X = (1, 1) [1]"
      marks: 5
      written:
        - ["(2-λ)^2 - 1 = 0\nλ = 1, 3", 3, settled]
- preset: indian
  parts:
    - text: "Find the rank of [[1, 2, 3], [2, 4, 6], [1, 0, 1]]."
      answer: "R2 - 2R1 and R3 - R1 give [[1, 2, 3], [0, 0, 0], [0, -2, -2]] [2]\nRank = 2 [1]"
      marks: 3
      written:
        - ["R2 → R2 - 2R1, R3 → R3 - R1\n[1 2 3; 0 0 0; 0 -2 -2]\ntwo non zero rows so rank = 2", 3, settled]
        - ["rank = 3", 0, settled]
- preset: indian
  parts:
    - text: "Evaluate lim x->0 (1 - cos x)/x^2."
      answer: "= lim sin x/(2x) [2]\n= lim cos x/2 [1]\n= 1/2 [1]"
      marks: 4
      written:
        - ["= lim 2sin^2(x/2)/x^2 = 2 × 1/4 = 1/2", 4, settled]
        - ["0/0 form, apply L'Hopital\nlim x->0 sinx/2x = 1/2", 4, settled]
        - ["= lim sin x/(2x) = lim cos x/2 = 0", 3, settled]
        - ["= (1 - 1)/0 = 0", 0, referred]
- preset: indian
  parts:
    - text: "Find the Maclaurin series of e^(2x) up to the term in x^3."
      answer: "f(0) = 1, f'(0) = 2, f''(0) = 4, f'''(0) = 8 [2]\ne^(2x) = 1 + 2x + 2x^2 + (4/3)x^3 + ... [2]"
      marks: 4
      written:
        - ["e^u = 1 + u + u^2/2! + u^3/3! + ...\nput u = 2x\ne^(2x) = 1 + 2x + 2x^2 + 4x^3/3 + ...", 4, referred]
- preset: indian
  parts:
    - text: "Find ∫ 2x/(x^2 + 1) dx."
      answer: "Put t = x^2 + 1, dt = 2x dx [1]\nI = ∫ dt/t = ln t + C [1]\nI = ln(x^2 + 1) + C [1]"
      marks: 3
      written:
        - ["u = x^2+1, du = 2x dx\n∫du/u = ln|u| + c = ln(x^2+1) + c", 3, settled]
        - ["numerator is derivative of denominator so log(x²+1) + C", 3, referred]
        - ["t = x^2 + 1\n∫ 1/t dt = ln t + C", 2, settled]
        - ["= x^2/(x^3/3 + x) + C", 0, referred]
- preset: indian
  parts:
    - text: "Find the divergence and curl of F = x^2 i + xy j + z k."
      answer: "div F = 2x + x + 1 = 3x + 1 [2]\ncurl F = (0)i + (0)j + (y)k = y k [2]"
      marks: 4
      written:
        - ["div F = 3x + 1\ncurl F = (0, 0, y)", 4, settled]
        - ["div F = 2x + x + 1 = 3x + 1\ncurl F = 0", 2, referred]
        - ["curl F = y k", 2, referred]
- preset: indian
  parts:
    - text: "Express 1 + i√3 in polar form."
      answer: "r = √(1 + 3) = 2 [1]\nθ = tan^-1(√3) = π/3 [1]\n2(cos(π/3) + i sin(π/3)) [1]"
      marks: 3
      written:
        - ["r = 2, θ = 60°\nz = 2(cos 60° + i sin 60°)", 3, referred]
        - ["|z| = 2, arg z = π/3\nz = 2e^(iπ/3)", 3, referred]
        - ["r = 2\nθ = π/6\nz = 2(cos(π/6) + i sin(π/6))", 2, settled]
        - ["1 + i√3", 0, referred]
- preset: indian
  parts:
    - text: "Solve (D^2 + 4)y = 0 given y(0) = 1, y'(0) = 4."
      answer: "m^2 + 4 = 0, m = ±2i [1]\ny = A cos 2x + B sin 2x [2]\nA = 1, B = 2 [1]\ny = cos 2x + 2 sin 2x [1]"
      marks: 5
      written:
        - ["m = ±2i\ny = c1 sin2x + c2 cos2x\nc2 = 1\ny' = 2c1 cos2x - 2c2 sin2x, 2c1 = 4\ny = 2sin2x + cos2x", 5, settled]
        - ["m^2 = -4\ny = A sin 2x + B cos 2x\nB = 1, A = 2\ny = 2 sin 2x + cos 2x", 5, settled]
        - ["m = ±2i\ny = A cos2x + B sin2x\nA = 1\nB = 4\ny = cos2x + 4sin2x", 4, settled]
        - ["m^2 = 4, m = ±2\ny = Ae^(2x) + Be^(-2x)\nA + B = 1, 2A - 2B = 4\ny = 1.5e^(2x) - 0.5e^(-2x)", 2, referred]
- preset: indian
  parts:
    - text: "If A = [[1, 2], [3, 4]] and B = [[0, 1], [1, 0]], find AB - BA."
      answer: "AB = [[2, 1], [4, 3]] [1]\nBA = [[3, 4], [1, 2]] [1]\nAB - BA = [[-1, -3], [3, 1]] [1]"
      marks: 3
      written:
        - ["AB = [2 1; 4 3], BA = [3 4; 1 2]\nAB - BA = [-1 -3; 3 1]", 3, settled]
        - ["AB = BA so AB - BA = 0", 0, referred]
        - ["AB = [2 1; 4 3]\nBA = [3 4; 1 2]\nAB - BA = [-1 -3; 3 -1]", 2, referred]
- preset: indian
  parts:
    - text: "Find the maximum value of f(x) = 12x - x^3 for x > 0."
      answer: "f'(x) = 12 - 3x^2 [1]\n12 - 3x^2 = 0 gives x = 2 [1]\nf''(2) = -12 < 0, so a maximum [1]\nf(2) = 16 [1]"
      marks: 4
      written:
        - ["f' = 12 - 3x² = 0 → x = 2\nf'' = -6x = -12 <0 max\nmax value = 24 - 8 = 16", 4, referred]
        - ["f'(x) = 12 - 3x^2\n3x^2 = 12\nx = 2", 2, settled]
- preset: indian
  parts:
    - text: "Evaluate the determinant |2 1 3; 0 4 1; 5 2 0|."
      answer: "= 2(0 - 2) - 1(0 - 5) + 3(0 - 20) [2]\n= -59 [1]"
      marks: 3
      written:
        - ["expanding along column 1: 2(0-2) + 5(1-12) = -4 - 55 = -59", 3, referred]
        - ["2(0-2) + 1(0-5) + 3(0-20) = -69", 2, referred]
        - ["2×4×0 = 0", 0, referred]
- preset: indian
  parts:
    - text: "Evaluate the double integral ∫_0^1 ∫_0^2 xy dy dx."
      answer: "∫_0^2 xy dy = 2x [2]\n∫_0^1 2x dx = 1 [2]"
      marks: 4
      written:
        - ["= ∫_0^1 x [y^2/2]_0^2 dx = ∫_0^1 2x dx = 1", 4, settled]
        - ["= (∫_0^1 x dx)(∫_0^2 y dy) = 1/2 × 2 = 1", 4, settled]
- preset: indian
  parts:
    - text: "Differentiate x^2 sin x."
      answer: "2x sin x + x^2 cos x"
      marks: 2
      written:
        - ["x(2 sin x + x cos x)", 2, settled]
        - ["y' = x^2 cos x + 2x sinx", 2, settled]
        - ["2x cos x", 0, settled]
        - ["2x sin x - x^2 cos x", 1, referred]
- preset: indian
  parts:
    - text: "Find the angle between a = i + j and b = j + k."
      answer: "a.b = 1 [1]\ncos θ = 1/(√2 √2) = 1/2 [1]\nθ = 60° [1]"
      marks: 3
      written:
        - ["cosθ = a.b/(|a||b|) = 1/2\nθ = π/3", 3, settled]
        - ["a.b = 1\ncosθ = 1/2\nθ = 30°", 2, settled]
- preset: indian
  parts:
    - text: "A rectangle has sides x and x + 3 and its perimeter is 26. (a) Find x."
      answer: "4x + 6 = 26 [1]\nx = 5 [1]"
      marks: 2
      written:
        - ["2(2x+3) = 26\nx = 5", 2, settled]
    - text: "(b) A prism 12 cm long has this rectangle, in cm, as its section. Find its volume."
      answer: "V = 5 × 8 × 12 [1]\nV = 480 cm^3 [1]"
      marks: 2
      written:
        - ["V = 40 × 12 = 480 cm^3", 2, settled]
- preset: indian
  parts:
    - text: "(a) Solve 3r - 4.5 = 6.75."
      answer: "3r = 11.25 [1]\nr = 3.75 [1]"
      marks: 2
      written:
        - ["3r = 11.25\nr = 3.75", 2, settled]
        - ["3r = 2.25\nr = 0.75", 1, referred]
    - text: "(b) Find the area of a circle of radius r cm."
      answer: "A = π × 3.75^2 [1]\nA = 44.2 cm^2 [1]"
      marks: 2
      written:
        - ["A = πr^2 = π(3.75)^2 = 44.18 cm^2", 2, settled]
        - ["A = π × 0.75^2 = 1.77 cm^2", 2, settled]
- preset: indian
  parts:
    - text: "(a) Find the inverse of A = [[3, 1], [5, 2]]."
      answer: "det A = 1 [1]\nA^-1 = [[2, -1], [-5, 3]] [1]"
      marks: 2
      written:
        - ["|A| = 1\nA^-1 = [2 -1; -5 3]", 2, settled]
        - ["|A| = 1\nA^-1 = [2 1; 5 3]", 1, referred]
    - text: "(b) Hence solve 3x + y = 5, 5x + 2y = 9."
      answer: "X = A^-1 (5, 9) [1]\nx = 1, y = 2 [1]"
      marks: 2
      written:
        - ["X = [2 -1; -5 3][5; 9] = [1; 2]\nx = 1, y = 2", 2, settled]
        - ["X = [2 1; 5 3][5; 9] = [19; 52]\nx = 19, y = 52", 2, settled]
- preset: indian
  parts:
    - text: "(a) Find ∫ (3x^2 + 4x) dx."
      answer: "x^3 + 2x^2 + C [2]"
      marks: 2
      written:
        - ["x^3 + 2x^2 + c", 2, settled]
        - ["x^3 + 4x^2 + C", 1, referred]
    - text: "(b) Hence evaluate the integral from x = 1 to x = 2."
      answer: "(8 + 8) - (1 + 2) [1]\n= 13 [1]"
      marks: 2
      written:
        - ["16 - 3 = 13", 2, referred]
        - ["(8 + 16) - (1 + 4) = 19", 2, settled]
- preset: indian
  parts:
    - text: "Solve 3x^2 - 10x + 3 = 0."
      answer: "3x^2 - 9x - x + 3 = 0 [1]\n(3x - 1)(x - 3) = 0 [1]\nx = 3 or x = 1/3 [1]"
      marks: 3
      written:
        - ["D = 100 - 36 = 64\nx = (10 ± 8)/6\nx = 3, 0.33", 3, referred]
        - ["sum of roots 10/3, product 1\n(x - 3)(3x - 1) = 0\nx = 3; x = 1/3", 3, settled]
        - ["(3x-1)(x-3) = 0\nx = 3, x = 1", 2, referred]
        - ["(3x-1)(x-3) = 0\nx = 3", 2, referred]
        - ["(3x+1)(x+3) = 0\nx = -1/3, -3", 2, settled]
        - ["3x^2 - 10x = -3\nx(3x - 10) = -3\nx = -3 or 3x - 10 = -3\nx = -3, 7/3", 0, referred]
        - ["(3x-1)(x-3) = 0\nx = 3 or x = 1/3\nor x = -3 or x = -1/3", 2, referred]
        - ["(3x-1)(x-3) = 0\nx = 3 or x = 1/3\nx cannot be a fraction so x = 3", 2, referred]
        - ["3x^2 - 10x + 3 = 0\n3x - 10 + 3 = 0\nx = 7/3", 0, referred]
        - ["x = 3 works: 27 - 30 + 3 = 0", 0, referred]
        - ["3x^2 - 10x + 3 = 0", 0, settled]
        - ["x = (-b ± √(b^2 - 4ac))/2a", 0, referred]
- preset: indian
  parts:
    - text: "Find dy/dx if y = x^x."
      answer: "ln y = x ln x [1]\n(1/y) dy/dx = ln x + 1 [2]\ndy/dx = x^x (1 + ln x) [1]"
      marks: 4
      written:
        - ["log y = x log x\ny'/y = 1 + log x\ny' = y(1 + log x)", 4, settled]
        - ["y = e^(x ln x)\ny' = e^(x ln x)(ln x + 1)", 4, settled]
        - ["dy/dx = x x^(x-1) = x^x", 0, settled]
        - ["ln y = x ln x\ny'/y = ln x + 1\ny' = ln x + 1", 3, settled]
        - ["dy/dx = x^x ln x", 0, settled]
- preset: indian
  parts:
    - text: "Solve (1 + x^2) dy/dx + 2xy = cos x."
      answer: "d/dx((1 + x^2) y) = cos x [2]\n(1 + x^2) y = sin x + C [1]\ny = (sin x + C)/(1 + x^2) [1]"
      marks: 4
      written:
        - ["P = 2x/(1+x^2), IF = e^(ln(1+x^2)) = 1 + x^2\ny(1+x^2) = ∫cos x dx\ny(1+x^2) = sinx + c", 4, settled]
        - ["IF = 1 + x^2\ny(1+x^2) = ∫cos x dx\ny = sin x/(1+x^2)", 3, referred]
        - ["IF = 1+x^2\ny(1+x^2) = ∫cosx dx = -sin x + C\ny = (C - sin x)/(1+x^2)", 3, settled]
        - ["(1+x^2)y = sin x + C\ny = sin x/(1+x^2) + C", 3, settled]
- preset: indian
  parts:
    - text: "Evaluate ∫_0^(π/2) sin^2 x dx."
      answer: "sin^2 x = (1 - cos 2x)/2 [1]\n= [x/2 - sin 2x/4]_0^(π/2) [1]\n= π/4 [1]"
      marks: 3
      written:
        - ["I = ∫ cos^2 x dx too, so 2I = π/2\nI = π/4", 3, referred]
        - ["(1/2)∫(1 - cos2x)dx = (1/2)[x - sin2x/2] from 0 to π/2 = 0.785", 3, referred]
        - ["= [sin^3 x/3]_0^(π/2) = 1/3", 0, referred]
        - ["sin^2x = (1 + cos2x)/2\n[x/2 + sin2x/4]_0^(π/2) = π/4", 2, referred]
- preset: indian
  parts:
    - text: "Find the unit normal to the surface x^2 + y^2 + z^2 = 9 at (1, 2, 2)."
      answer: "grad = 2x i + 2y j + 2z k [1]\n= 2i + 4j + 4k [1]\nn = (i + 2j + 2k)/3 [1]"
      marks: 3
      written:
        - ["∇f = (2x, 2y, 2z) = (2, 4, 4)\n|∇f| = 6\nn = (1/3, 2/3, 2/3)", 3, settled]
- preset: indian
  parts:
    - text: "Solve by Cramer's rule: 2x + 3y = 8, x - y = -1."
      answer: "D = -5 [1]\nDx = -5, Dy = -10 [2]\nx = 1, y = 2 [1]"
      marks: 4
      written:
        - ["Δ = -2 - 3 = -5\nΔx = -8 + 3 = -5\nΔy = -2 - 8 = -10\nx = 1, y = 2", 4, settled]
        - ["x = y - 1\n2y - 2 + 3y = 8\ny = 2, x = 1", 1, referred]
        - ["D = -5\nDx = -5, Dy = -10\nx = 1, y = 1/2", 3, referred]
- preset: indian
  parts:
    - text: "Prove that (1 + tan^2 A) cos^2 A = 1."
      answer: "1 + tan^2 A = sec^2 A [1]\nsec^2 A cos^2 A = (1/cos^2 A) cos^2 A [1]\n= 1 [1]"
      marks: 3
      written:
        - ["LHS = cos^2A + tan^2A cos^2A = cos^2A + sin^2A = 1", 3, referred]
        - ["A = 45°: (1 + 1)(1/2) = 1", 0, referred]
        - ["(1 + tan^2 A) cos^2 A = 1\ncos^2 A (1 + tan^2 A) = 1\n1 = 1 hence proved", 0, settled]
        - ["1 + tan^2A = cosec^2 A\ncosec^2A cos^2A = 1", 0, referred]
- preset: indian
  parts:
    - text: "Solve -3x + 5 ≥ 14."
      answer: "-3x ≥ 9 [1]\nx ≤ -3 [1]"
      marks: 2
      written:
        - ["3x ≤ -9\nx ∈ (-∞, -3]", 2, settled]
        - ["-3x ≥ 9\nx ≥ -3", 1, settled]
        - ["-3x ≥ 9\nx < -3", 1, referred]
        - ["x ≥ 3", 0, referred]
- preset: indian
  parts:
    - text: "Find the Fourier coefficient b_n of f(x) = x on (-π, π)."
      answer: "b_n = (2/π) ∫_0^π x sin nx dx [1]\n= (2/π)[-x cos nx/n + sin nx/n^2]_0^π [2]\nb_n = 2(-1)^(n+1)/n [1]"
      marks: 4
      written:
        - ["bn = (2/π)∫_0^π x sin(nx) dx\n= (2/π)(-π cos(nπ)/n)\n= -2(-1)^n/n", 4, settled]
        - ["bn = (2/π)[-x cos(nx)/n + sin(nx)/n^2]_0^π = -(2/n) cos nπ", 4, settled]
        - ["bn = (2/π)[-x cos(nx)/n + sin(nx)/n^2]_0^π\n= 2(-1)^n/n", 3, settled]
- preset: indian
  parts:
    - text: "Find the cube roots of 8."
      answer: "z^3 = 8 [1]\n(z - 2)(z^2 + 2z + 4) = 0 [1]\nz = 2, -1 + i√3, -1 - i√3 [1]"
      marks: 3
      written:
        - ["(z-2)(z^2+2z+4) = 0\nz = 2 or z = -1 ± √3 i", 3, settled]
- preset: indian
  parts:
    - text: "Find the value of k for which the vectors 2i + kj + k and i - 2j + 4k are perpendicular."
      answer: "a.b = 0 [1]\n2 - 2k + 4 = 0 [1]\nk = 3 [1]"
      marks: 3
      written:
        - ["2 - 2k + 4 = 0\nk = 3", 3, referred]
        - ["2 - 2k + 4 = 0\nk = -3", 2, referred]
- preset: indian
  parts:
    - text: "Find L{t^2 e^(3t)}."
      answer: "L{t^2} = 2/s^3 [1]\nBy the first shifting theorem replace s by s - 3 [1]\n= 2/(s - 3)^3 [1]"
      marks: 3
      written:
        - ["L(t^2) = 2!/s^3\nso answer = 2/(s-3)^3", 3, settled]
        - ["d^2/ds^2 (1/(s-3)) = 2/(s-3)^3", 3, referred]
        - ["L{t^2} = 2/s^3\nL{t^2 e^(3t)} = 2/(s+3)^3", 2, settled]
        - ["L{t^2} L{e^(3t)} = 2/s^3 × 1/(s-3)", 0, referred]
- preset: indian
  parts:
    - text: "Simplify log 8 + log 5 - log 4."
      answer: "log(8 × 5/4) [1]\n= log 10 = 1 [1]"
      marks: 2
      written:
        - ["log(40/4) = log 10 = 1", 2, settled]
        - ["log(8 + 5 - 4) = log 9", 0, referred]
        - ["log 40 - log 4 = log 10", 2, settled]
- preset: indian
  parts:
    - text: "Using Newton's method with x0 = 2, find two iterations for a root of x^2 - 5 = 0."
      answer: "x1 = 2 - (4 - 5)/4 = 2.25 [2]\nx2 = 2.25 - 0.0625/4.5 = 2.2361 [2]"
      marks: 4
      written:
        - ["f'(x) = 2x\nx1 = 2 + 1/4 = 2.25\nx2 = 2.25 - (5.0625 - 5)/4.5 = 2.236", 4, settled]
        - ["x1 = 2 - (-1)/4 = 2.25", 2, referred]
- preset: edexcel-maths
  parts:
    - text: "Solve 7 - 2(x - 3) = 5x - 8"
      answer: "7 - 2x + 6 = 5x - 8  M1\n21 = 7x  M1\n3  A1"
      marks: 3
      notes: ["Guidance: Correct answer scores full marks (unless from obvious incorrect working)"]
      written:
        - ["x = 3", 3, settled]
        - ["13 - 2x = 5x - 8\nx = 3", 3, settled]
        - ["7 - 2x - 6 = 5x - 8\n9 = 7x\nx = 9/7", 1, referred]
        - ["5(x - 3) = 5x - 8\nno solution", 0, settled]
        - ["x = 3 or x = -3", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Simplify fully (3a^2b)^2 × 2ab^3"
      answer: "18a^5b^5  B2"
      marks: 2
      notes: ["Guidance: B1 for two of 18, a^5, b^5"]
      written:
        - ["9a^4b^2 × 2ab^3 = 18a^5b^5", 2, settled]
        - ["12a^5b^5", 1, referred]
        - ["9a^4b^2 × 2ab^3", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Solve 3/(x + 1) + 2/(x - 2) = 1. Give your answers in exact form."
      answer: "3(x - 2) + 2(x + 1) = (x + 1)(x - 2)  M1\nx^2 - 6x + 2 = 0  A1\n(6 ± √28)/2  M1\n3 ± √7  A1"
      marks: 4
      written:
        - ["3x - 6 + 2x + 2 = x^2 - x - 2\nx^2 - 6x + 2 = 0\n(x-3)^2 = 7\nx = 3 ± √7", 4, settled]
        - ["3(x-2) + 2(x+1) = (x+1)(x-2)\nx^2 - 6x + 2 = 0\nx = (6 ± √28)/2\nx = 5.65, 0.354", 3, referred]
        - ["3(x-2) + 2(x+1) = (x+1)(x-2)\nx^2 - 6x - 6 = 0\nx = (6 ± √60)/2", 2, referred]
        - ["3(x-2) + 2(x+1) = 1\n5x = 5\nx = 1", 0, referred]
- preset: edexcel-maths
  parts:
    - text: "Prove that the sum of any three consecutive integers is a multiple of 3."
      answer: "n + (n + 1) + (n + 2)  M1\n3n + 3 = 3(n + 1), which is a multiple of 3  A1"
      marks: 2
      written:
        - ["(k-1) + k + (k+1) = 3k, a multiple of 3", 2, referred]
        - ["1 + 2 + 3 = 6, 4 + 5 + 6 = 15", 0, referred]
        - ["n + n + 1 + n + 2 = 3n + 3", 1, referred]
- preset: edexcel-maths
  parts:
    - text: "Write down the inequality shown on the number line."
      answer: "-2 < x ≤ 3  B1"
      marks: 1
      written:
        - ["x > -2 and x ≤ 3", 1, settled]
        - ["-2 ≤ x < 3", 0, settled]
        - ["3 < x ≤ -2", 0, settled]
        - ["-1, 0, 1, 2, 3", 0, settled]
        - ["3 ≥ x > -2", 1, settled]
- preset: edexcel-maths
  parts:
    - text: "Find the equation of the line with gradient 3 through (0, -4)."
      answer: "y = 3x - 4  B2"
      marks: 2
      notes: ["Guidance: B1 for y = 3x + c or y = mx - 4 or 3x - 4"]
      written:
        - ["3x - y = 4", 2, settled]
        - ["3x - 4", 1, referred]
        - ["y = 3x + 4", 1, referred]
        - ["y = -4x + 3", 0, referred]
- preset: cambridge-maths
  parts:
    - text: "The curve y = x^2 - 4x + 7 and the line y = x + 3 meet at A and B. Find the coordinates of A and B."
      answer: "x^2 - 5x + 4 = 0  M1\n(x - 1)(x - 4) = 0  M1\nx = 1, 4  A1\n(1, 4)  A1\n(4, 7)  A1"
      marks: 5
      written:
        - ["x^2 - 4x + 7 = x + 3\nx^2 - 5x + 4 = 0\n(x-1)(x-4) = 0\nA(1, 4), B(4, 7)", 5, settled]
        - ["x^2-5x+4 = 0\n(x-4)(x-1) = 0\nx = 4, y = 7\nx = 1, y = 4", 5, settled]
        - ["x^2 - 5x + 4 = 0\n(x-1)(x-4) = 0\nx = 1, 4\n(1, 5) and (4, 7)", 4, referred]
        - ["x^2 - 5x + 4 = 0\n(x-1)(x-4) = 0\nx = 1, 4", 3, settled]
- preset: cambridge-maths
  parts:
    - text: "Find the values of x for which f(x) = x^3 - 12x is decreasing."
      answer: "3x^2 - 12  B1\n3x^2 - 12 < 0  M1\n-2 < x < 2  A1"
      marks: 3
      written:
        - ["f'(x) = 3x^2 - 12 < 0\nx^2 < 4\n-2 < x < 2", 3, settled]
        - ["f'(x) = 3x^2 - 12\n3x^2 - 12 < 0\nx < 2", 2, settled]
        - ["f'(x) = 3x^2 - 12 < 0\nx < ±2", 2, settled]
- preset: cambridge-maths
  parts:
    - text: "Find the exact value of x when e^(2x) = 5."
      answer: "2x = ln 5  M1\nx = (1/2) ln 5  A1"
      marks: 2
      written:
        - ["2x = ln5\nx = ln √5", 2, settled]
        - ["2x = ln 5\nx = 0.805", 1, settled]
        - ["2x = 1.609\nx = 0.8", 1, referred]
        - ["x = 5/(2e)", 0, settled]
- preset: indian
  parts:
    - text: "Find the nth derivative of y = 1/(x^2 - 3x + 2)."
      answer: "y = 1/(x - 2) - 1/(x - 1) [2]\ny_n = (-1)^n n! [1/(x - 2)^(n+1) - 1/(x - 1)^(n+1)] [2]"
      marks: 4
      written:
        - ["1/((x-1)(x-2)) = 1/(x-2) - 1/(x-1)\nyn = (-1)^n n!/(x-2)^(n+1) - (-1)^n n!/(x-1)^(n+1)", 4, settled]
        - ["y = 1/((x-1)(x-2)) = 1/(x-2) - 1/(x-1)", 2, referred]
- preset: indian
  parts:
    - text: "If x = a cos t and y = b sin t, find dy/dx at t = π/4."
      answer: "dx/dt = -a sin t [1]\ndy/dt = b cos t [1]\ndy/dx = -(b/a) cot t [1]\n= -b/a [1]"
      marks: 4
      written:
        - ["dx/dt = -a sint, dy/dt = b cost\ndy/dx = b cost/(-a sint)\nat t = π/4, dy/dx = -b/a", 4, settled]
        - ["dx/dt = -a sin t, dy/dt = b cos t\ndy/dx = -b cot t/a", 3, referred]
- preset: indian
  parts:
    - text: "f(x) = 2x^3 - 9x^2 + 12x + 1. (a) Find the stationary points."
      answer: "f'(x) = 6x^2 - 18x + 12 [1]\n6(x - 1)(x - 2) = 0 [1]\nx = 1, 2 [1]"
      marks: 3
      written:
        - ["f' = 6x² − 18x + 12 = 0\nx² − 3x + 2 = 0\nx = 2, x = 1", 3, settled]
        - ["2x^3 - 9x^2 + 12x + 1 = 0\nx = -0.08", 0, referred]
    - text: "(b) Find the greatest value of f at these points."
      answer: "f(1) = 6, f(2) = 5 [1]\nGreatest value = 6 [1]"
      marks: 2
      written:
        - ["f(1) = 2 - 9 + 12 + 1 = 6\nf(2) = 16 - 36 + 24 + 1 = 5\nmax = 6", 2, settled]
        - ["f(-0.08) = 0", 0, referred]
- preset: indian
  parts:
    - text: "Evaluate ∫ x^2 ln x dx."
      answer: "By parts, u = ln x, dv = x^2 dx [1]\nI = (x^3/3) ln x - ∫ x^2/3 dx [2]\nI = (x^3/3) ln x - x^3/9 + C [1]"
      marks: 4
      written:
        - ["∫x^2 logx dx = logx * x^3/3 - ∫(1/x)(x^3/3)dx\n= x^3 logx/3 - x^3/9 + c", 4, settled]
        - ["put x = e^t\n∫t e^(3t) dt = t e^(3t)/3 - e^(3t)/9\n= x^3(3 ln x - 1)/9 + C", 4, settled]
        - ["I = (x^3/3) ln x - ∫x^2/3 dx\n= (x^3/3) ln x - x^3/3 + C", 3, referred]
        - ["= (x^3/3)(1/x) + c = x^2/3 + c", 0, referred]
- preset: indian
  parts:
    - text: "Solve (2xy + 3) dx + (x^2 - 1) dy = 0."
      answer: "M = 2xy + 3, N = x^2 - 1, ∂M/∂y = ∂N/∂x = 2x, so exact [2]\n∫M dx = x^2 y + 3x [1]\nterms of N free of x give -y [1]\nx^2 y + 3x - y = C [1]"
      marks: 5
      written:
        - ["My = 2x = Nx so exact\n∫(2xy+3)dx + ∫(-1)dy = c\nx^2y + 3x - y = c", 5, referred]
        - ["d(x^2 y) + 3dx - dy = 0\ny = (k - 3x)/(x^2 - 1)", 5, referred]
- preset: indian
  parts:
    - text: "Solve y'' + 4y' + 4y = 0."
      answer: "m^2 + 4m + 4 = 0 [1]\nm = -2, -2 [1]\ny = (A + Bx) e^(-2x) [2]"
      marks: 4
      written:
        - ["(D+2)^2 = 0\nD = -2 twice\ny = c1 e^(-2x) + c2 x e^(-2x)", 4, settled]
        - ["m^2+4m+4 = 0\nm = 2, 2\ny = (A + Bx)e^(2x)", 3, referred]
        - ["y = e^(4x) + c", 0, settled]
- preset: indian
  parts:
    - text: "Find the Laplace transform of e^(-t) cos 2t."
      answer: "L{cos 2t} = s/(s^2 + 4) [1]\nReplace s by s + 1 [1]\n(s + 1)/((s + 1)^2 + 4) [1]"
      marks: 3
      written:
        - ["L[cos2t] = s/(s²+4)\nshift: (s+1)/(s²+2s+5)", 3, settled]
        - ["L(cos 2t) = s/(s^2+4)\nans = s/((s+1)^2 + 4)", 2, referred]
- preset: indian
  parts:
    - text: "A = [[2, 0, 1], [0, 3, 0], [1, 0, 2]]. (a) Find the characteristic equation of A."
      answer: "|A - λI| = (3 - λ)((2 - λ)^2 - 1) = 0 [2]\nλ^3 - 7λ^2 + 15λ - 9 = 0 [1]"
      marks: 3
      written:
        - ["S1 = 7, S2 = 6 + 3 + 6 = 15, det = 9\nλ^3 - 7λ^2 + 15λ - 9 = 0", 3, referred]
        - ["(3-x)[(2-x)^2 - 1] = 0\nx^3 - 7x^2 + 15x - 9 = 0", 3, referred]
    - text: "(b) Hence find its eigenvalues."
      answer: "(λ - 1)(λ - 3)^2 = 0 [1]\nλ = 1, 3, 3 [1]"
      marks: 2
      written:
        - ["λ = 1 is a root, so (λ-1)(λ^2 - 6λ + 9) = 0\nλ = 1, 3, 3", 2, settled]
        - ["3 - x = 0 or 2 - x = ±1\n3, 3 and 1", 2, referred]
- preset: indian
  parts:
    - text: "Find the square roots of 3 + 4i."
      answer: "Let (x + iy)^2 = 3 + 4i, so x^2 - y^2 = 3 and 2xy = 4 [1]\nx = ±2, y = ±1 [1]\n±(2 + i) [1]"
      marks: 3
      written:
        - ["a^2 - b^2 = 3, ab = 2\na = 2, b = 1 or a = -2, b = -1\nroots are 2 + i and -2 - i", 3, settled]
        - ["x^2 - y^2 = 3, 2xy = 4\nx = 2, y = 1\n2 + i", 2, referred]
        - ["√3 + 2i", 0, referred]
- preset: indian
  parts:
    - text: "Find the directional derivative of φ = xyz at (1, 2, 3) in the direction 2i + j + 2k."
      answer: "∇φ = yz i + xz j + xy k = 6i + 3j + 2k [1]\nunit vector = (2i + j + 2k)/3 [1]\n(12 + 3 + 4)/3 = 19/3 [1]"
      marks: 3
      written:
        - ["grad φ = (6, 3, 2)\nn = (2,1,2)/3\nD = (12+3+4)/3 = 6.33", 3, settled]
        - ["grad φ = 6i + 3j + 2k\n(6,3,2).(2,1,2) = 19", 2, referred]
- preset: indian
  parts:
    - text: "Resolve (3x + 5)/((x + 1)^2) into partial fractions."
      answer: "A/(x + 1) + B/(x + 1)^2 [1]\nA = 3, B = 2 [1]\n3/(x + 1) + 2/(x + 1)^2 [1]"
      marks: 3
      written:
        - ["3x + 5 = 3(x+1) + 2\nso 3/(x+1) + 2/(x+1)^2", 3, settled]
        - ["3x+5 = A + B(x+1)\nB = 3, A = 2\n2/(x+1)^2 + 3/(x+1)", 3, settled]
        - ["3x + 5 = A(x+1) + B\nA = 3, B = 5\n3/(x+1) + 5/(x+1)^2", 2, referred]
        - ["A/(x+1) + B/(x+1)", 0, referred]
- preset: indian
  parts:
    - text: "Evaluate lim x->∞ (3x^2 + x)/(2x^2 - 5)."
      answer: "Divide by x^2: (3 + 1/x)/(2 - 5/x^2) [2]\n= 3/2 [1]"
      marks: 3
      written:
        - ["= lim (6x+1)/(4x) = lim 6/4 = 1.5", 3, settled]
        - ["= (3 + 1/x)/(2 - 5/x^2) → (3+0)/(2-0) = 3/2", 3, settled]
        - ["∞/∞ = 1", 0, settled]
- preset: indian
  parts:
    - text: "If u = ln(x^2 + y^2), show that ∂²u/∂x² + ∂²u/∂y² = 0."
      answer: "∂u/∂x = 2x/(x^2 + y^2) [1]\n∂²u/∂x² = 2(y^2 - x^2)/(x^2 + y^2)^2 [1]\n∂²u/∂y² = 2(x^2 - y^2)/(x^2 + y^2)^2 [1]\nSum = 0 [1]"
      marks: 4
      written:
        - ["u_x = 2x/(x²+y²)\nu_xx = (2(x²+y²) - 4x²)/(x²+y²)² = (2y² - 2x²)/(x²+y²)²\nby symmetry u_yy = (2x² - 2y²)/(x²+y²)²\nu_xx + u_yy = 0", 4, settled]
- preset: indian
  parts:
    - text: "Solve log_2(x) + log_2(x - 2) = 3."
      answer: "x(x - 2) = 8 [1]\n(x - 4)(x + 2) = 0 [1]\nx = 4, rejecting x = -2 [1]"
      marks: 3
      written:
        - ["x^2 - 2x = 2^3\nx^2 - 2x - 8 = 0\nx = 4 or -2\nlog of negative not possible so x = 4", 3, referred]
        - ["x(x-2) = 8\n(x-4)(x+2) = 0\nx = 4, -2", 2, referred]
- preset: indian
  parts:
    - text: "Find the area between y = x^2 and y = 2x."
      answer: "x^2 = 2x gives x = 0, 2 [1]\nA = ∫_0^2 (2x - x^2) dx [1]\n= [x^2 - x^3/3]_0^2 [1]\n= 4/3 [1]"
      marks: 4
      written:
        - ["they meet at x = 0 and x = 2\narea = ∫(2x - x^2)dx from 0 to 2\n= 4 - 8/3 = 4/3 sq units", 4, settled]
        - ["triangle = (1/2)(2)(4) = 4\nunder parabola = ∫_0^2 x^2 dx = 8/3\nA = 4 - 8/3 = 1.33", 4, referred]
        - ["x = 0, 2\nA = ∫_0^2 (2x - x^2) dx = [x^2 - x^3/2]_0^2 = 0", 3, settled]
- preset: indian
  parts:
    - text: "Find the equation of the plane through (1, 2, 3) with normal 2i - j + k."
      answer: "2(x - 1) - (y - 2) + (z - 3) = 0 [2]\n2x - y + z = 3 [1]"
      marks: 3
      written:
        - ["r.n = a.n = 2 - 2 + 3 = 3\n2x - y + z - 3 = 0", 3, referred]
        - ["2(x-1) - (y-2) + (z-3) = 0\n2x - y + z = 7", 2, settled]
        - ["x + 2y + 3z = 3", 0, referred]
- preset: indian
  parts:
    - text: "Find the area enclosed between y = 5x - x^2 and y = 2x."
      answer: "5x - x^2 = 2x, so x = 0, 3 [2]\nA = ∫_0^3 (3x - x^2) dx [1]\n= [3x^2/2 - x^3/3]_0^3 [1]\n= 27/2 - 9 = 9/2 [2]"
      marks: 6
      written:
        - ["3x - x^2 = 0, x = 0, 3\n∫(3x - x^2)dx = [3x^2/2 - x^3/3] from 0 to 3\n= 27/2 - 9 = 7/2", 5, referred]
        - ["x = 0 or x = 3\n∫(3x - x^2)dx = 1.5x^2 - x^3/3", 4, referred]
