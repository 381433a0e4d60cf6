! The elemental intrinsic must be of type integer or character; BTEST is of type logical.
! std: f95
program p
  implicit none
  type flags
    logical :: odd = btest(5, 0) ! error: E0501
  end type
end program
