! A missing or extra END is reported once in each unit.
subroutine missing_end_do(n)
  do i = 1, n
    print *, i
end subroutine ! error: E0120

subroutine crossed(n)
  do i = 1, n
    if (i > 1) then
  end do ! error: E0120
    end if
end subroutine

subroutine missing_then(n)
  if (n > 1) print *, n
  else ! error: E0120
  end if
end subroutine

subroutine second_else(n)
  if (n > 1) then
  else
  else ! error: E0120
  end if
end subroutine

subroutine unlabelled_end(n)
  do 10 i = 1, n
  end do ! error: E0120
end subroutine

subroutine wrong_kind
end function ! error: E0120
