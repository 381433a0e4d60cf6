! Only assignment mixes CHARACTER kinds, and the system's strings have the default kind.
! options: -fbackslash
program p
  implicit none
  character(4, 4) :: wide
  character(4) :: narrow
  character(kind=2) :: other ! error: E0204
  character(4), pointer :: pointer
  character(4, 4), target :: target
  character(:), allocatable :: grown
  integer :: n
  wide = wide // narrow ! error: E0301
  if (wide == narrow) stop ! error: E0301
  wide = max(wide, narrow) ! error: E0403
  wide = merge(wide, narrow, .true.) ! error: E0403
  n = index(wide, narrow) ! error: E0403
  n = scan(narrow, wide) ! error: E0403
  if (llt(wide, wide)) stop ! error: E0402
  n = selected_char_kind(4_'ascii') ! error: E0402
  call get_command(wide) ! error: E0402
  narrow = 1_'\u20ac' ! error: E0104
  print *, [wide, narrow] ! error: E0307
  print wide, n ! error: E0706
  open (10, file=wide) ! error: E0312
  pointer => target ! error: E0703
  allocate (grown, source=wide) ! error: E0707
  call take(wide) ! error: E0310
  select case (wide)
  case ('a') ! error: E0312
  end select
  stop wide ! error: E0312
contains
  subroutine take(text)
    character(*) :: text
  end subroutine
end program
