# A certificate as a CSV line: n, degree, 1 if it is in the record $shortest and else 0, number of nonlinear steps.
.sha256 as $hash
| [.n, .degree, (if $shortest | contains($hash) then 1 else 0 end),
   ([.terms[] | (.exponent | tonumber) * (.a | map(select(. != 0)) | length)] | add)]
| join(",")
