! Any keyword may name a variable or a construct.
program program
  implicit none
  integer :: if(2), then, else, end, do, real(2), format(1), call, type, stop, function, data
  integer :: while, where(2), endif, only
  if(1) = 1; if(2) = 2; then = 0; else = 3; end = 4; real(1) = 5
  if (if(1) == 1) then = 6
  if (then == 6) then
    else = else + 1
  else
    stop 1
  endif
  endif = 7
10 format(1) = 8
  call = 0
  loop: do do = 1, end
    call = call + do
  end do loop
  do while = 1, 2
    where(while) = while
  end do
  where (where > 1) where = 9
  type = 1; stop = 2; function = 3; data = 4; only = 5
  if (else /= 4 .or. call /= 10 .or. format(1) /= 8 .or. endif /= 7 .or. real(1) /= 5) stop 2
  if (any(where /= [1, 9]) .or. type + stop + function + data + only /= 15) stop 3
  print '(a)', 'ok'
end program program
