# A certificate as a CSV line: n, degree, method, number of nonlinear steps.
[.n, .degree, .method, ([.terms[] | (.exponent | tonumber) * (.a | map(select(. != 0)) | length)] | add)]
| join(",")
