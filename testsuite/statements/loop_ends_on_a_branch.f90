! A labelled DO loop may end on an action statement in Fortran 95, but not on one that always branches.
! std: f95
do 10 i = 1, 2
10 x = i
do 20 i = 1, 2
20 go to 30 ! error: E0116
30 continue
end
