! IMPORT with ONLY or NONE hides the rest of the host, so that a name is typed implicitly again.
program import_control
  real :: i = 1.5, j = 2.5
  call only_i()
  call nothing()
  block
    import, all
    if (j /= 2.5) error stop 1
  end block
  if (i /= 3.5 .or. j /= 2.5) error stop 2
  print '(a)', 'ok'
contains
  subroutine only_i()
    import, only: i
    j = 2.9
    i = i + j
  end subroutine
  subroutine nothing()
    import, none
    i = 7
  end subroutine
end program
