# Draws the plots of docs/ from the CSV files in the folder `data`. Run by `make plots`.
set datafile separator ","
set terminal svg size 800,620 font "sans-serif,13" background "white"
set border 3
set tics nomirror out
set key top left Left reverse
blue = "#0072b2"
orange = "#d55e00"
green = "#009e73"
grey = "#777777"
only(condition, value) = condition ? value : NaN

primes = data . "/primes.csv"
set output "docs/conjectures.svg"
set multiplot layout 2,1
set lmargin 9
set xrange [0:1220]
set yrange [0:14]
set ylabel "distinct primes in 2^p − 1"
omega(pattern) = only(strcol("identity_pattern") eq pattern, column("omega"))
plot 1.36 * log(x) title "1.36 ln p (Conjecture 1)" linecolor rgb grey, \
     primes using "n":(omega("yes")) title "with the identity pattern" pointtype 7 pointsize 0.5 linecolor rgb blue, \
     primes using "n":(omega("no")) title "without it (Conjecture 3)" pointtype 9 pointsize 0.8 linecolor rgb orange
set yrange [0:1]
set xlabel "p"
set ylabel "share of A(p) in the odd a"
plot 0.5 notitle linecolor rgb grey, \
     primes using "n":(only(column("n") > 5, column("A_size") / ((column("n") - 5) / 2))) notitle \
       pointtype 7 pointsize 0.5 linecolor rgb blue
unset multiplot

lengths = data . "/lengths.csv"
published = "certificates/published.csv"
estimates = data . "/estimates.csv"
set terminal svg size 800,760 font "sans-serif,13" background "white"
set output "docs/lengths.svg"
set multiplot layout 2,2
set xrange [0:260]
set xlabel "n"
set ylabel "nonlinear steps"
class(n) = int(n) % 2 == 1 ? 1 : int(n) % 4 == 2 ? 2 : 3
optimal(wanted) = column(3) == wanted
array titles[3] = ["Odd n, quadratics", "n ≡ 2 mod 4, quadratics", "n ≡ 0 mod 4, with cubics"]
set yrange [0:400]
set key samplen 1
do for [k = 1:3] {
  set title titles[k]
  plot estimates using 1:(only(class($1) == k, $2)) title "estimate" pointtype 1 pointsize 0.5 linecolor rgb grey, \
       lengths using 1:(only(class($1) == k && optimal(0), $4)) title "shortest found" pointtype 6 pointsize 0.6 linecolor rgb orange, \
       lengths using 1:(only(class($1) == k && optimal(1), $4)) title "proved optimal" pointtype 7 pointsize 0.5 linecolor rgb blue, \
       published using 1:(only(class($1) == k, $2)) title "best published" pointtype 4 pointsize 0.8 linecolor rgb green
}
set title "All n, on a logarithmic scale"
set logscale y
set format y "10^{%L}"
set yrange [1:1e80]
set ytics 1e20
unset mytics
plot published using 1:2 title "best published" pointtype 4 pointsize 0.6 linecolor rgb green, \
     lengths using 1:4 title "here" pointtype 7 pointsize 0.4 linecolor rgb blue
unset multiplot
