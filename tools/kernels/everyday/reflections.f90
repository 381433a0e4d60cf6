! Householder's QR factorization in the style of Fortran 77: external procedures and leading dimensions.
subroutine add_multiple(n, factor, x, y)
  integer n, i
  double precision factor, x(*), y(*)
  do i = 1, n
    y(i) = y(i) + factor*x(i)
  end do
end

subroutine reflect_rows(m, n, v, a, lda, work)
  integer m, n, lda, i, j
  double precision v(*), a(lda,*), work(*)
  do i = 1, m
    work(i) = 0
  end do
  do j = 1, n
    do i = 1, m
      work(i) = work(i) + v(j)*a(i,j)
    end do
  end do
  do j = 1, n
    if (v(j) /= 0) call add_multiple(m, -2*v(j), work, a(1,j))
  end do
end

subroutine triangulate(n, a, lda, v, work)
  integer n, lda, j, k
  double precision a(lda,*), v(*), work(*), length
  do k = 1, n - 1
    length = 0
    do j = k, n
      v(j) = a(k,j)
      length = length + v(j)**2
    end do
    length = sign(sqrt(length), v(k))
    v(k) = v(k) + length
    length = sqrt(2*length*v(k))
    do j = k, n
      v(j) = v(j)/length
    end do
    call reflect_rows(n - k + 1, n - k + 1, v(k), a(k,k), lda, work)
  end do
end

program reflections
  implicit none
  double precision :: matrix(200,200), a(200,200), v(200), work(200), total
  integer :: n, i, step
  n = 180 - command_argument_count()
  matrix = reshape([(sin(1d0*i**2 + n), i = 1, size(matrix))], shape(matrix))
  total = 0
  do step = 1, 200
    a = matrix + 1d-3*step
    call triangulate(n, a, 200, v, work)
    do i = 1, n
      total = total + abs(a(i,i))
    end do
  end do
  print '(es14.6)', total
end program
