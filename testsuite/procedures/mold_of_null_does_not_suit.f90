! NULL(MOLD) must suit a dummy or a pointer as its mold would.
program mold_of_null_does_not_suit
  real, pointer :: view(:)
  character(3), pointer :: word
  procedure(real), pointer :: measure
  procedure(integer), pointer :: counter
  call owns(null(view))  ! error: E0310
  call owns(null())
  call defers(null(word))  ! error: E0310
  counter => null(measure)  ! error: E0703
contains
  subroutine owns(x)
    real, allocatable, intent(in) :: x(:)
  end subroutine
  subroutine defers(x)
    character(:), pointer, intent(in) :: x
  end subroutine
end program
