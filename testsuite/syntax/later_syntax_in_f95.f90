! Syntax that came after Fortran 95 is an error under its rules.
! std: f95
program later
  implicit none
  integer :: a(2), i
  integer, volatile :: v ! error: E0117
  integer :: a_name_of_more_than_thirty_one_letters ! error: E0117
  enum, bind(c) ! error: E0117
    enumerator :: red
  end enum
  a = [1, 2] ! error: E0117
  a = (/ integer :: 1, 2 /) ! error: E0117
  block ! error: E0117
  end block
  associate (first => a(1)) ! error: E0117
  end associate
  do concurrent (i = 1:2) ! error: E0117
  end do
  flush (6) ! error: E0117
  error stop ! error: E0117
contains
  subroutine inner
  end ! error: E0117
end program
