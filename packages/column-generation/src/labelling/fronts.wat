;; Sifts the labels of a front, four at once, for those that may dominate a given label or be dominated by it.
;;
;; A group of 64 bytes holds four ranks, four times, four signatures and four labels; see fronts.ts. Both functions look at the
;; groups from address $end back to $first. They return the address of the first with a match, plus a bit for each lane that
;; matches, or else 0.
(module
  (memory (export "memory") 1)

  ;; No higher in rank, no later, and remembering no more.
  (func (export "better")
    (param $first i32) (param $end i32) (param $rank f32) (param $time f32) (param $signature i32) (result i32)
    (local $ranks v128) (local $times v128) (local $signatures v128) (local $lanes v128)
    (local.set $ranks (f32x4.splat (local.get $rank)))
    (local.set $times (f32x4.splat (local.get $time)))
    (local.set $signatures (i32x4.splat (local.get $signature)))
    (loop $groups
      (if (i32.le_u (local.get $end) (local.get $first)) (then (return (i32.const 0))))
      (local.set $end (i32.sub (local.get $end) (i32.const 64)))
      (local.set $lanes
        (v128.and
          (v128.and
            (f32x4.le (v128.load (local.get $end)) (local.get $ranks))
            (f32x4.le (v128.load offset=16 (local.get $end)) (local.get $times)))
          (i32x4.eq
            (v128.andnot (v128.load offset=32 (local.get $end)) (local.get $signatures))
            (v128.const i32x4 0 0 0 0))))
      (br_if $groups (i32.eqz (v128.any_true (local.get $lanes)))))
    (i32.or (local.get $end) (i32x4.bitmask (local.get $lanes))))

  ;; No lower in rank, no earlier, and remembering no less.
  (func (export "worse")
    (param $first i32) (param $end i32) (param $rank f32) (param $time f32) (param $signature i32) (result i32)
    (local $ranks v128) (local $times v128) (local $signatures v128) (local $lanes v128)
    (local.set $ranks (f32x4.splat (local.get $rank)))
    (local.set $times (f32x4.splat (local.get $time)))
    (local.set $signatures (i32x4.splat (local.get $signature)))
    (loop $groups
      (if (i32.le_u (local.get $end) (local.get $first)) (then (return (i32.const 0))))
      (local.set $end (i32.sub (local.get $end) (i32.const 64)))
      (local.set $lanes
        (v128.and
          (v128.and
            (f32x4.ge (v128.load (local.get $end)) (local.get $ranks))
            (f32x4.ge (v128.load offset=16 (local.get $end)) (local.get $times)))
          (i32x4.eq
            (v128.andnot (local.get $signatures) (v128.load offset=32 (local.get $end)))
            (v128.const i32x4 0 0 0 0))))
      (br_if $groups (i32.eqz (v128.any_true (local.get $lanes)))))
    (i32.or (local.get $end) (i32x4.bitmask (local.get $lanes)))))
