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
set terminal svg size 800,520 font "sans-serif,13" background "white"
set output "docs/lengths.svg"
set xrange [0:255]
set yrange [0:510]
set xlabel "n"
set ylabel "nonlinear steps"
set label 1 "2n" at 236,492 textcolor rgb grey
set label 2 "n" at 256,255 textcolor rgb grey
set label 3 "n/2" at 256,128 textcolor rgb grey
set rmargin 5
plot for [slope in "0.5 1 2"] slope * x notitle linecolor rgb grey dashtype 2, \
     lengths using 1:(only(int($1) % 2 == 1, $4)) title "odd n, quadratics" pointtype 7 pointsize 0.5 linecolor rgb blue, \
     lengths using 1:(only(int($1) % 4 == 2, $4)) title "n ≡ 2 mod 4, quadratics" pointtype 9 pointsize 0.7 linecolor rgb orange, \
     lengths using 1:(only(int($1) % 4 == 0, $4)) title "n ≡ 0 mod 4, with cubics" pointtype 5 pointsize 0.5 linecolor rgb green
