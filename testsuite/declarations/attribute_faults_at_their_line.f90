! Attributes that do not go together are reported where the second is given.
! std: f2018
subroutine conflicts(p, a, d)
  real, pointer :: p
  target :: p ! error: E0203
  real :: d
  data d / 1.0 / ! error: E0203
  real, contiguous :: a(2) ! error: E0203
  real, dimension(2), dimension(2) :: b ! error: E0202
  real, intrinsic :: cpu_time ! error: E0216
  type loose
    integer, private :: i ! error: E0203
    integer, pointer, pointer :: j ! error: E0202
    integer, contiguous :: k ! error: E0203
  end type
  type ordered
    sequence
    type(loose) :: part ! error: E0203
  end type
  type, bind(c) :: shared
    integer, pointer :: address ! error: E0203
    type(loose) :: part ! error: E0203
  end type
end subroutine

pure impure subroutine undecided() ! error: E0203
end subroutine

non_recursive subroutine once()
  call once() ! error: E0216
end subroutine

recursive character(*) function text() ! error: E0214
end function
