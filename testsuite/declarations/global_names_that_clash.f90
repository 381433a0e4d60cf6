! A binding label may not be another global name, and a COMMON block has one label.
! std: f2018
module sizes
  integer, bind(c, name='Sizes') :: count  ! error: E0202
  integer, bind(c, name='solve') :: steps
  integer, bind(c, name='x') :: lower
  integer, bind(c, name='X') :: upper
  interface
    subroutine in_c() bind(c, name='shared')
    end subroutine
  end interface
end module
subroutine solve  ! error: E0202
  common /first/ a
  common /second/ b  ! error: E0202
  bind(c, name='one') /first/
  bind(c, name='one') /second/
end subroutine
subroutine shared_in_fortran() bind(c, name='shared')
  common /first/ a  ! error: E0203
  procedure(), bind(c) :: untyped  ! error: E0218
end subroutine
module twice
end module
subroutine twice  ! error: E0202
end subroutine
