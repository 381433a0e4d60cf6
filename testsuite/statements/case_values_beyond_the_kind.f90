! A case range may be empty or reach past the selector's kind, and texts compare as if padded.
program main
  integer(1) :: small
  small = 127
  select case (small)
  case (9:1, -1000:-200)
    stop 1
  case (100:1000)
  case default
    stop 2
  end select
  select case ('b ')
  case ('a':'az', 'ba':)
    stop 3
  case ('b')
    print '(a)', 'ok'
  end select
end program
