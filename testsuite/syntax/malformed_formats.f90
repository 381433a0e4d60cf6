! A FORMAT statement is checked when it is compiled.
program formats
1 format (i5, 2(f8.3, 1x), es12.4e2, 1pe10.3, a, a3, l1, t5, tl2, sp, bz, 'it''s', :, 2/ g0, *(z4.2))
2 format (i) ! error: E0123
3 format (f8) ! error: E0123
4 format (e12.) ! error: E0123
5 format (0i5) ! error: E0123
6 format (i5,, i5) ! error: E0123
7 format (2(i5) ! error: E0123
8 format (i5) i5 ! error: E0123
9 format (y3) ! error: E0123
10 format (t0) ! error: E0123
  format (i5) ! error: E0112
end program
