! Plain, computed and assigned GO TO, and the arithmetic IF, with values on and off each list.
program go_to_forms
  integer :: i, label, path
  real :: x
  character(8) :: text
  path = 0
  do i = -1, 4
    go to (10, 20, 10), i
    path = 10*path + 9
    cycle
10  path = 10*path + 1
    go to 30
20  path = 10*path + 2
30  continue
  end do
  if (path /= 991219) stop 1
  path = 0
  do 70 i = -1, 1
    x = -0.5*i
    if (x) 40, 50, 60
40  path = 10*path + 1
    go to 70
50  path = 10*path + 2
    go to 70
60  path = 10*path + 3
70 continue
  if (path /= 321) stop 2
  assign 90 to label
75 go to label, (80, 90)
80 if (path /= 0) stop 3
  go to 100
90 path = 0
  assign 80 to label
  go to 75
100 assign 110 to label
  write (text, label) 42
110 format ('<', i3, '>')
  if (text /= '< 42>') stop 4
  if (path == 0) then
    go to 120
    stop 5
120 end if
  print '(a)', 'ok'
end
