;; Fills a scanner's window from a chunk of its input, as the JavaScript loop does, but faster.
;;
;; One walk of an automaton is slow because each step waits for the load before it. So `guess` cuts
;; the chunk into lanes and steps eight of them in one loop, each from a state that may be wrong, and
;; records the state after every unit. `follow` then starts from the true state, and walks each lane
;; again only until it meets the state recorded at the same place: from there on the record is right.
;; That is usually within a token; where it never happens, the walk is simply sequential. So a guess
;; can cost time, but cannot change a token. The idea is from Mytkowicz, Musuvathi and Schulte,
;; "Data-Parallel Finite-State Machines", 2014.
;;
;; Memory, of which routine.ts has the same map:
;;
;;   0x00000  columns  16 bits  By UTF-16 unit, its column
;;   0x20000  units    16 bits  The chunk: at most 7,680 units, in eight lanes of 960
;;   0x24800  report   32 bits  What `follow` found: see there
;;   0x25000  states   32 bits  By position in the chunk, the state after that unit
;;   0x2e000  bytes     8 bits  The chunk as UTF-8, for `decode`
;;   0x35000  entries  32 bits  The window: rule, start, end and perhaps condition
;;   0x56000  table    32 bits  The scanner's table; a state is the index of its row's first cell
;;
;; Were a lane's length a power of two, all eight would compete for one set of the processor's cache.
;; Each part has room after it, since vectors are read and written past the end of what counts.
;; The table's first two rows are those of the dead state and the stop state. No true walk leaves
;; them, so here they hold the guesses with which a lane goes on.

(module
  (import "scanner" "memory" (memory 6))

  (global $stopState (mut i32) (i32.const 0))
  (global $firstLive (mut i32) (i32.const 0))
  (global $ruleColumn (mut i32) (i32.const 0))

  ;; Of the running `follow`: the chunk's offset in the input, the start of the open match, and the
  ;; numbers written to the window.
  (global $base (mut i32) (i32.const 0))
  (global $start (mut i32) (i32.const 0))
  (global $count (mut i32) (i32.const 0))

  (func (export "configure") (param $stopState i32) (param $firstLive i32) (param $ruleColumn i32)
    (global.set $stopState (local.get $stopState))
    (global.set $firstLive (local.get $firstLive))
    (global.set $ruleColumn (local.get $ruleColumn)))

  ;; Turns `length` bytes of UTF-8 into units. The encoder writes a lone surrogate as U+FFFD, so that
  ;; becomes a high surrogate, as do both halves of a pair: every walk dies on one, which leaves the
  ;; match to the scanner's careful path.
  (func (export "decode") (param $length i32)
    (local $byte i32) (local $unit i32) (local $sixteen v128) (local $ascii i32) (local $word i32)
    (local $code i32)
    (loop $next
      (if (i32.ge_u (local.get $byte) (local.get $length)) (then (return)))
      (local.set $sixteen (v128.load offset=0x2e000 (local.get $byte)))
      (v128.store offset=0x20000 (local.get $unit) (i16x8.extend_low_i8x16_u (local.get $sixteen)))
      (v128.store offset=0x20010 (local.get $unit) (i16x8.extend_high_i8x16_u (local.get $sixteen)))
      (if (i32.eqz (i8x16.bitmask (local.get $sixteen)))
        (then
          (local.set $byte (i32.add (local.get $byte) (i32.const 16)))
          (local.set $unit (i32.add (local.get $unit) (i32.const 32)))
          (br $next)))

      (local.set $ascii (i32.ctz (i8x16.bitmask (local.get $sixteen))))
      (local.set $byte (i32.add (local.get $byte) (local.get $ascii)))
      (local.set $unit (i32.add (local.get $unit) (i32.shl (local.get $ascii) (i32.const 1))))
      (local.set $word (i32.load offset=0x2e000 (local.get $byte)))
      ;; The bits of the first two bytes, which are all that a character below U+0800 has.
      (local.set $code (i32.or
        (i32.shl (i32.and (local.get $word) (i32.const 0x1f)) (i32.const 6))
        (i32.and (i32.shr_u (local.get $word) (i32.const 8)) (i32.const 0x3f))))
      (local.set $byte (i32.add (local.get $byte) (i32.const 2)))
      (if (i32.and (local.get $word) (i32.const 0x20))
        (then
          (local.set $code (i32.or
            (i32.shl (local.get $code) (i32.const 6))
            (i32.and (i32.shr_u (local.get $word) (i32.const 16)) (i32.const 0x3f))))
          (local.set $byte (i32.add (local.get $byte) (i32.const 1)))
          (if (i32.eq (local.get $code) (i32.const 0xfffd))
            (then (local.set $code (i32.const 0xd800))))
          (if (i32.and (local.get $word) (i32.const 0x10))
            (then
              (i32.store16 offset=0x20000 (local.get $unit) (local.tee $code (i32.const 0xd800)))
              (local.set $byte (i32.add (local.get $byte) (i32.const 1)))
              (local.set $unit (i32.add (local.get $unit) (i32.const 2)))))))
      (i32.store16 offset=0x20000 (local.get $unit) (local.get $code))
      (local.set $unit (i32.add (local.get $unit) (i32.const 2)))
      (br $next)))

  ;; Records the states of all the lanes, as if each began in `state0`.
  (func (export "guess") (param $state0 i32)
    (local $state1 i32) (local $state2 i32) (local $state3 i32) (local $state4 i32)
    (local $state5 i32) (local $state6 i32) (local $state7 i32) (local $unit i32) (local $cell i32)
    ;; After a stop, a lane begins in the same way again.
    (memory.copy
      (i32.add (i32.const 0x56000) (i32.shl (global.get $stopState) (i32.const 2)))
      (i32.add (i32.const 0x56000) (i32.shl (local.get $state0) (i32.const 2)))
      (i32.shl (global.get $ruleColumn) (i32.const 2)))
    (local.set $state1 (local.get $state0))
    (local.set $state2 (local.get $state0))
    (local.set $state3 (local.get $state0))
    (local.set $state4 (local.get $state0))
    (local.set $state5 (local.get $state0))
    (local.set $state6 (local.get $state0))
    (local.set $state7 (local.get $state0))
    (loop $step
      (local.set $cell (i32.shl (local.get $unit) (i32.const 1)))
      ;; In each lane: states[pos] = state = table[state + columns[units[pos]]]
      (i32.store offset=0x25000 (local.get $cell) (local.tee $state0
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state0)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x20000 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x25f00 (local.get $cell) (local.tee $state1
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state1)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x20780 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x26e00 (local.get $cell) (local.tee $state2
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state2)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x20f00 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x27d00 (local.get $cell) (local.tee $state3
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state3)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x21680 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x28c00 (local.get $cell) (local.tee $state4
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state4)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x21e00 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x29b00 (local.get $cell) (local.tee $state5
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state5)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x22580 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x2aa00 (local.get $cell) (local.tee $state6
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state6)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x22d00 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (i32.store offset=0x2b900 (local.get $cell) (local.tee $state7
        (i32.load offset=0x56000 (i32.shl (i32.add (local.get $state7)
          (i32.load16_u (i32.shl (i32.load16_u offset=0x23480 (local.get $unit)) (i32.const 1))))
          (i32.const 2)))))
      (local.set $unit (i32.add (local.get $unit) (i32.const 2)))
      (br_if $step (i32.ne (local.get $unit) (i32.const 1920)))))

  ;; Writes the window's entries from `pos` up to the chunk's end, `limit`. The match that began at
  ;; the input's offset `start` is in `state` at `pos`. It ends early at a dead cell or a stop.
  ;; It changes the record from just before `pos` on, so no later call on this chunk may start earlier.
  ;;
  ;; It returns the count of numbers written. The report has the last state, the start of the match
  ;; that is then open, and how many units had to be walked again.
  (func (export "follow")
    (param $base i32) (param $start i32) (param $pos i32) (param $limit i32) (param $state i32)
    (result i32)
    (local $end i32) (local $walked i32)
    (global.set $base (local.get $base))
    (global.set $start (local.get $start))
    (global.set $count (i32.const 0))
    (i32.store offset=0x24ffc (i32.shl (local.get $pos) (i32.const 2)) (local.get $state))
    (loop $lane
      (local.set $end (call $mend (local.get $pos) (local.get $limit) (local.get $state)))
      (local.set $walked (i32.add (local.get $walked) (i32.sub (local.get $end) (local.get $pos))))
      ;; The record is right up to the end of the lane in which the walk met it.
      (local.set $end (i32.mul
        (i32.div_u (i32.add (local.get $end) (i32.const 959)) (i32.const 960))
        (i32.const 960)))
      (if (i32.gt_u (local.get $end) (local.get $limit)) (then (local.set $end (local.get $limit))))
      (local.set $state (call $pick (local.get $pos) (local.get $end)))
      (local.set $pos (local.get $end))
      (br_if $lane (i32.and
        (i32.gt_u (local.get $state) (global.get $stopState))
        (i32.lt_u (local.get $pos) (local.get $limit)))))
    (i32.store (i32.const 0x24800) (local.get $state))
    (i32.store (i32.const 0x24804) (global.get $start))
    (i32.store (i32.const 0x24808) (local.get $walked))
    (global.get $count))

  ;; Walks from the true `state` and corrects the record, until it agrees, the walk ends or `limit`
  ;; is reached. Returns the position after the last unit walked.
  (func $mend (param $pos i32) (param $limit i32) (param $state i32) (result i32)
    (local $column i32) (local $recorded i32)
    (loop $step
      (local.set $column (i32.load16_u (i32.shl
        (i32.load16_u offset=0x20000 (i32.shl (local.get $pos) (i32.const 1)))
        (i32.const 1))))
      (local.set $state (i32.load offset=0x56000
        (i32.shl (i32.add (local.get $state) (local.get $column)) (i32.const 2))))
      (local.set $recorded (i32.load offset=0x25000 (i32.shl (local.get $pos) (i32.const 2))))
      (i32.store offset=0x25000 (i32.shl (local.get $pos) (i32.const 2)) (local.get $state))
      ;; A lane that dies has mostly guessed wrong, as by taking a string's inside for its outside.
      ;; It does best to go on in the state to which its next character last truly led.
      (i32.store offset=0x56000 (i32.shl (local.get $column) (i32.const 2)) (local.get $state))
      (local.set $pos (i32.add (local.get $pos) (i32.const 1)))
      (if (i32.ne (local.get $state) (local.get $recorded))
        (then
          (if (i32.gt_u (local.get $state) (global.get $stopState))
            (then (br_if $step (i32.lt_u (local.get $pos) (local.get $limit))))))))
    (local.get $pos))

  ;; Writes an entry for each match that the record ends between `pos` and `end`: where the state is
  ;; below `firstLive`. Returns the dead or stop state if it meets one, and otherwise the last state.
  (func $pick (param $pos i32) (param $end i32) (result i32)
    (local $firstLive v128) (local $stopState i32) (local $ruleColumn i32) (local $base i32)
    (local $start i32) (local $count i32) (local $ends i64) (local $cell i32) (local $at i32)
    (local $state i32) (local $facts i32) (local $entry i32)
    (local.set $firstLive (i32x4.splat (global.get $firstLive)))
    (local.set $stopState (global.get $stopState))
    (local.set $ruleColumn (global.get $ruleColumn))
    (local.set $base (global.get $base))
    (local.set $start (global.get $start))
    (local.set $count (global.get $count))
    (block $done (loop $sixtyFour
      ;; A bit for each of 64 positions, so that the loop over them is mispredicted only once.
      (local.set $cell (i32.shl (local.get $pos) (i32.const 2)))
      (i64.extend_i32_u (i8x16.bitmask (i8x16.narrow_i16x8_s
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x25000 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x25010 (local.get $cell)) (local.get $firstLive)))
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x25020 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x25030 (local.get $cell)) (local.get $firstLive))))))
      (i64.extend_i32_u (i8x16.bitmask (i8x16.narrow_i16x8_s
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x25040 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x25050 (local.get $cell)) (local.get $firstLive)))
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x25060 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x25070 (local.get $cell)) (local.get $firstLive))))))
      (i64.or (i64.shl (i64.const 16)))
      (i64.extend_i32_u (i8x16.bitmask (i8x16.narrow_i16x8_s
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x25080 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x25090 (local.get $cell)) (local.get $firstLive)))
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x250a0 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x250b0 (local.get $cell)) (local.get $firstLive))))))
      (i64.or (i64.shl (i64.const 32)))
      (i64.extend_i32_u (i8x16.bitmask (i8x16.narrow_i16x8_s
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x250c0 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x250d0 (local.get $cell)) (local.get $firstLive)))
        (i16x8.narrow_i32x4_s
          (i32x4.lt_s (v128.load offset=0x250e0 (local.get $cell)) (local.get $firstLive))
          (i32x4.lt_s (v128.load offset=0x250f0 (local.get $cell)) (local.get $firstLive))))))
      (i64.or (i64.shl (i64.const 48)))
      (local.set $ends)
      (if (i32.lt_u (i32.sub (local.get $end) (local.get $pos)) (i32.const 64))
        (then (local.set $ends (i64.and (local.get $ends) (i64.sub
          (i64.shl (i64.const 1) (i64.extend_i32_u (i32.sub (local.get $end) (local.get $pos))))
          (i64.const 1))))))

      (if (i64.ne (local.get $ends) (i64.const 0)) (then (loop $match
        (local.set $at (i32.add (local.get $pos) (i32.wrap_i64 (i64.ctz (local.get $ends)))))
        (local.set $cell (i32.shl (local.get $at) (i32.const 2)))
        (local.set $state (i32.load offset=0x25000 (local.get $cell)))
        (br_if $done (i32.eqz (local.get $state)))
        ;; The row of the state before has the rule, the entry's size, and the condition.
        (local.set $facts (i32.shl
          (i32.add (i32.load offset=0x24ffc (local.get $cell)) (local.get $ruleColumn))
          (i32.const 2)))
        (local.set $entry (i32.shl (local.get $count) (i32.const 2)))
        (i32.store offset=0x35000 (local.get $entry) (i32.load offset=0x56000 (local.get $facts)))
        (i32.store offset=0x35004 (local.get $entry) (local.get $start))
        (local.set $start (i32.add (local.get $base) (local.get $at)))
        (i32.store offset=0x35008 (local.get $entry) (local.get $start))
        (i32.store offset=0x3500c (local.get $entry) (i32.load offset=0x56008 (local.get $facts)))
        ;; The next entry overwrites what is not kept: a missing condition, or all of a skipped match.
        (local.set $count (i32.add (local.get $count) (i32.load offset=0x56004 (local.get $facts))))
        (br_if $done (i32.eq (local.get $state) (local.get $stopState)))
        (local.set $ends (i64.and (local.get $ends) (i64.sub (local.get $ends) (i64.const 1))))
        (br_if $match (i64.ne (local.get $ends) (i64.const 0))))))

      (local.set $pos (i32.add (local.get $pos) (i32.const 64)))
      (br_if $sixtyFour (i32.lt_u (local.get $pos) (local.get $end)))
      (local.set $state (i32.load offset=0x24ffc (i32.shl (local.get $end) (i32.const 2))))))
    (global.set $start (local.get $start))
    (global.set $count (local.get $count))
    (local.get $state)))
