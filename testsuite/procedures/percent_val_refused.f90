! %VAL stands only around a scalar argument, and cannot overrule an interface.
program refused
  integer :: list(2)
  call outside(%val(list)) ! error
  call outside(%val('text')) ! error
  n = 1 + %val(n) ! error
  call inside(%val(n)) ! error
  call inside(%ref(n))
contains
  subroutine inside(m)
  end subroutine
end program
