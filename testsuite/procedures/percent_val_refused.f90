! %VAL stands only around a scalar argument, and cannot overrule an interface.
program refused
  integer :: list(2)
  call outside(%val(list)) ! error: E0310
  call outside(%val('text')) ! error: E0310
  n = 1 + %val(n) ! error: E0309
  call inside(%val(n)) ! error: E0310
  call inside(%ref(n))
contains
  subroutine inside(m)
  end subroutine
end program
