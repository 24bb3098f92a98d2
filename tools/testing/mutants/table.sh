# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults, under the case that must catch them. Files are in drivers/, and edits are for sed -E.
#
#   on host|KERNEL [BOOT]       where the cases below run; BOOT names a file of guest/boots
#   caught_by CASE              the case that the faults below must fail
#   constant FILE NAME VALUE    a #define gets this value
#   field FILE NAME VALUE       so does a member of a table of timings
#   fault NAME FILE EDIT        any other edit
#   within FUNCTION FILE NAME EDIT
#                               an edit only in the function whose name ends in FUNCTION
#   harmless FILE               an edit that must pass: it shows that the rebuild breaks nothing
#   exempt FILE NAME REASON     a name that looks like a wait, and has no mutant

exempt core/sysfs.c MIN_REPAIR_MS 'only bounds a setting'
exempt core/sysfs.c MAX_REPAIR_MS 'only bounds a setting'
exempt hd66728/keypad.c MAX_DEBOUNCE_MS 'only bounds a setting'
exempt hd66728/keypad.c MIN_POLL_MS 'only bounds a setting'
exempt hd66728/keypad.c MAX_POLL_MS 'only bounds a setting'
exempt hd66728/serial.c select_setup "the SPI core's own instructions take longer than its 60 ns"
exempt hd66728/serial.c select_hold "the SPI core's own instructions take longer than its 200 ns"
exempt upd7225/commands.c CD_SETUP 'C/D counts at the eighth edge, which is 30 us away without it'
exempt core/panic.c LAST_BYTE_US 'no case can time a panic to within one byte of a chip'

on host

caught_by wait_is_never_cut_short_by_a_coarse_clock
constant base/wait.c LONGEST_TICK_NS 0
fault base_wait_ends_within_a_tick base/wait.c 's/while \(retrolcd_now\(\) == now\)/while (0)/'
harmless base/wait.c

caught_by hd61202_driver_sleeps_through_a_long_wait
constant base/wait.c SPIN_LIMIT_US 120
constant base/wait.c WAKE_US 12

caught_by state_backs_off_from_20_ms_to_30_s.bus_error
constant engine/state.c FIRST_BACKOFF_MS 10U
constant engine/state.c PASSING_BACKOFF_MS 1000U
constant engine/state.c LASTING_FAULT_MS 5000U
constant engine/state.c LONGEST_BACKOFF_MS 15000U

caught_by hd61202_driver_keeps_every_timing_with_pins_that_cost_no_time.fastest_clock
constant hd61202/chips.c BUSY_CLOCKS 2
field hd61202/gpio.c setup 70
field hd61202/gpio.c pulse 225
field hd61202/gpio.c hold 0
field hd61202/gpio.c rest 275

caught_by hd61202_driver_keeps_every_timing_with_pins_that_cost_no_time.readback_of_a_slower_chip
constant hd61202/gpio.c BUSY_TIMEOUT_NS 20000

caught_by hd61202_driver_keeps_every_timing_with_pins_that_cost_no_time.posted_writes
fault bus_posted_write_not_read_back bus/pins.c 's/if \(pins->posted\)$/if (0)/'

caught_by hd66728_driver_keeps_every_timing_with_pins_that_cost_no_time.68
field hd66728/timing.h setup 25
field hd66728/timing.h pulse 60
field hd66728/timing.h hold 0
field hd66728/timing.h rest 240

caught_by upd7228_bus_keeps_every_timing_with_pins_that_cost_no_time.parallel_fastest
constant upd7228/parallel.c ADDRESS_SETUP_NS 50
constant upd7228/parallel.c STROBE_LOW_NS 350
constant upd7228/parallel.c STROBE_HIGH_NS 500

caught_by upd7228_bus_keeps_every_timing_with_pins_that_cost_no_time.serial_busy
field upd7228/timing.h sck_low 225
field upd7228/timing.h sck_high 225
field upd7228/timing.h busy_delay 2000

caught_by upd7228_bus_tells_a_quick_chip_from_a_deaf_one
constant upd7228/parallel.c LEAST_BUSY_NS 30000

caught_by upd7228_bus_looks_at_a_quick_chip_every_20_us
constant bus/nec.c MIN_POLL_US 10

caught_by upd7228_bus_deselects_when_busy_times_out
constant bus/nec.c LATE_POLL_US 500
constant bus/nec.c GRACE_NS 5000000

caught_by parallel_bus_reports_any_failed_gpio_call_and_recovers.write
fault bus_strobe_end_error_dropped bus/parallel.c \
	's/return err \? err : end_err/return err + 0 * end_err/'

on 6.12

caught_by core_master_that_lights_the_panel_ends_fbdevs_blanking
fault core_enable_keeps_fbdev_blanked drm/kms.c '/WRITE_ONCE.*fbdev_blanked, false/d'

caught_by core_out_fence_signals_once_the_picture_is_on_the_glass
fault core_out_fence_is_no_flip drm/kms.c 's/ \|\| event->base.fence//'

caught_by fault_supply_that_stays_on_gets_its_lines_and_its_clock_back
fault core_aborted_disable_leaves_lines_low engine/power.c \
	's/event & REGULATOR_EVENT_ABORT_DISABLE/0/'

caught_by upd7228_wrong_interface_is_reset_after_a_busy_time_out
fault core_reset_tried_is_never_cleared engine/state.c '/state->reset_tried &= state->failed/d'

caught_by text_starts_again_in_a_new_scroll_mode
fault core_scroll_mode_keeps_row_offsets core/message.c '/memset\(message->offsets/d'

caught_by fault_spi_time_out_is_not_blamed_on_the_chip.upd7225-spi
fault bus_spi_time_out_is_taken_for_busy bus/nec-spi.c \
	's/return err == -ETIMEDOUT \? -EIO : err/return err/'

caught_by fault_backpack_is_reset_each_time_that_it_unblanks
fault hd61202_backpack_unblanks_without_a_reset hd61202/backpack.c \
	's/in_reset = lines != RETROLCD_RELEASE_RESET/in_reset \&= lines != RETROLCD_RELEASE_RESET/
	 s/panel->backpack->panel = panel;/& panel->backpack->in_reset = true;/'

caught_by fault_in_one_chips_stop_does_not_keep_the_next_chip_on
fault upd7228_stop_skips_chips_after_an_error upd7228/commands.c \
	's/(chip < panel->lcd.layout.chip_count);/\1 \&\& !first_err;/'

caught_by upd7228_text_clears_its_margins_again_after_a_picture
fault upd7228_margins_not_cleared_for_a_second_message upd7228/text.c \
	'/upd7228_text_forget\(lcd, UPD7228_PART_MARGINS\)/d'

caught_by kselftest_sees_a_picture_sent_between_key_polls
fault hd66728_pages_not_sent hd66728/commands.c 's/for \(; count && !err;/for (; 0;/'

caught_by range_slowest_end_is_clean.hd61202-reset
constant hd61202/commands.c SUPPLY_RISE_US 25000
constant hd61202/commands.c RESET_RECOVERY_US 25000
fault core_lines_stay_high_without_a_supply engine/power.c \
	's/retrolcd_pins_ground\(&lcd->pins\)/0/'
harmless hd61202/commands.c
harmless engine/power.c

caught_by range_any_first_state_is_clean.hd61202-reset
constant hd61202/commands.c RESET_PULSE_US 1000

caught_by range_fastest_end_is_clean.hd61202
fault hd61202_first_display_off_dropped hd61202/commands.c \
	's/start \? hd61202_command\(chips, HD61202_DISPLAY_OFF\)/start ? 0/'

caught_by hd61202_readback_measures_the_busy_time.107_khz
constant hd61202/wiring.c BUSY_LIMIT_NS 10000
constant hd61202/wiring.c PHASE_STEP 0

caught_by backpack_takes_short_turns_with_a_neighbour_at.100_khz
constant hd61202/mcp23017.c LONGEST_MESSAGE_NS 13000000

caught_by range_slowest_end_is_clean.hd66728-80-4bit
constant hd66728/commands.c SUPPLY_RISE_US 25000
constant hd66728/commands.c STARTUP_US 0

caught_by range_any_first_state_is_clean.hd66728-68
constant hd66728/commands.c RESET_PULSE_US 500
constant hd66728/commands.c RESET_RECOVERY_US 11000

caught_by hd66728_sleeps_when_blanked_and_stands_by_in_suspend.68
constant hd66728/commands.c OSCILLATOR_START_MS 5

caught_by hd66728_a_press_is_prompt_while_frames_stream.interrupt
constant hd66728/keypad.c DEFAULT_DEBOUNCE_MS 10
fault hd66728_keys_read_without_the_bus_lock hd66728/keypad.c \
	'/guard\(retrolcd_bus\)/d'

caught_by hd66728_port_may_change_during_an_update
fault hd66728_port_set_without_the_bus_lock hd66728/ports.c \
	'/guard\(retrolcd_bus\)/d'

caught_by hd66728_idle_keys_are_polled_as_often_as_asked.default
constant hd66728/keypad.c IDLE_POLL_MS 10

caught_by hd66728_a_held_key_is_read_every_5_ms
constant hd66728/keypad.c ACTIVE_POLL_MS 10

caught_by hd66728_a_key_in_only_one_scan_is_never_reported
constant hd66728/keypad.c SCAN_CYCLE_US 0

caught_by hd66728_keys_are_read_seldom_on_a_failing_bus
constant hd66728/keypad.c FAILING_POLL_MS 50

caught_by hd66728_a_stuck_interrupt_line_is_named_once_and_keys_still_work
constant hd66728/keypad.c STUCK_REST_MS 500
constant hd66728/keypad.c QUIET_MS 5000

caught_by range_slowest_end_is_clean.upd7228-gpio
constant upd7228/commands.c SUPPLY_RISE_US 25000
constant upd7228/probe.c BUSY_CLOCKS 32

caught_by range_upd7228_late_to_leave_reset_is_clean_without_busy
constant upd7228/commands.c RESET_RECOVERY_US 1000

caught_by upd7228_waits_for_busy_after_a_slow_reset
fault upd7228_busy_not_read_after_a_reset upd7228/commands.c 's/if \(chip->address\)/if (1)/'

caught_by range_slowest_end_is_clean.upd7228-spi-busy
constant upd7228/commands.c DISCHARGE_US 10000
fault core_discharge_wait_removed engine/power.c '/wait_us\(.*discharge_us\)/d'
fault upd7228_power_up_waits_removed upd7228/commands.c '/\.(supply|startup)_us =/d'

caught_by range_late_start_on_the_slowest_supply_is_clean.upd7228
constant upd7228/commands.c STARTUP_US 0

caught_by range_slowest_end_is_clean.upd7228-parallel
fault upd7228_address_only_as_the_strobe_falls upd7228/commands.c \
	's/if \(panel->parallel && .*/if (0)/'

caught_by range_upd7228_with_another_master_left_is_clean
fault upd7228_master_configured_first upd7228/commands.c 's/i = 1; i <= count/i = 0; i < count/'

caught_by upd7228_leaves_no_dc_with_supplies.vlcd_and_reset
constant upd7228/commands.c RESET_PULSE_US 5

caught_by upd7228_is_held_in_reset_when_shutdown_stops_its_clock.no_switch
fault core_no_reset_at_shutdown engine/power.c 's/reset_err = retrolcd_park_in_reset\(power\)/reset_err = 0/'

caught_by range_slowest_end_is_clean.upd7225-spi
constant upd7225/commands.c TRANSFER_CLOCKS 24
fault upd7225_power_up_waits_removed upd7225/commands.c '/\.(supply|startup)_us =/d'
fault bus_no_byte_before_a_pi5s_select bus/spi.c 's/late_polarity = true/late_polarity = false/'

caught_by range_late_start_on_the_slowest_supply_is_clean.upd7225
constant upd7225/commands.c SUPPLY_RISE_US 25000
constant upd7225/commands.c STARTUP_US 5000

caught_by range_upd7225_left_synchronized_is_clean
constant upd7225/commands.c DRIVE_PERIOD_CLOCKS 1024

caught_by upd7225_works_at_the_slowest_and_fastest_clock.gpio_reset
constant upd7225/commands.c RESET_PULSE_US 120
constant upd7225/commands.c SCK_HALF_CYCLE 1000
constant upd7225/commands.c BUSY_CLOCKS 44

caught_by upd7225_works_at_the_slowest_and_fastest_clock.gpio_busy
constant upd7225/commands.c BUSY_DELAY 0

caught_by upd7225_empty_selection_is_long_enough_for_a_quick_chip
constant upd7225/commands.c SELECT_CLOCKS 4

caught_by upd7225_icon_is_an_led_that_the_chip_blinks
constant upd7225/blink.c SLOW_PHASE_CLOCKS 32768

caught_by upd7225_icon_changes_are_gathered_into_few_updates
constant engine/worker.c LATE_KICK_MS 0

caught_by hd61202_does_not_pay_for_a_half_drawn_scroll
constant engine/worker.c SETTLE_QUIET_MS 1

caught_by core_drawing_that_never_rests_still_reaches_the_glass
constant engine/worker.c SETTLE_LIMIT_MS 180

caught_by hd61202_repair_comes_every_30_seconds_by_default
constant core/probe.c DEFAULT_REPAIR_MS 15000

caught_by text_keeps_its_pace_while_other_things_change
constant core/message.c DEFAULT_STEP_MS 250

caught_by hd66728_follows_a_backlight_that_comes_late
constant core/backlight.c FIRST_RETRY_MS 20000U
constant core/backlight.c LONGEST_RETRY_MS 20U

caught_by core_mmap_shows_each_change_of_a_full_panel
constant drm/fbdev.c MMAP_DELAY '20 * HZ'

caught_by core_smoke_vblank_can_be_waited_for
constant drm/vblank.c FRAME_NS 8333333U

caught_by fault_spi_error_that_comes_and_goes_is_logged_at_a_limited_rate.upd7225-spi
constant base/fault.h RETROLCD_FAULT_OVER_MS 0

on 6.12 busy-cpu

caught_by hd66728_boot_busy_cpu_keys_lose_no_tap_beside_a_real_time_task.polled
fault hd66728_poller_is_not_real_time hd66728/keypad.c '/sched_set_fifo/d'

on 7.3-debug

caught_by upd7225_smoke_message_shows_on_a_ktm_s1201
fault core_message_set_without_its_lock core/message.c \
	'/^static void retrolcd_message_set\(/,/^}/{/guard\(/d}'
fault core_picture_drawn_without_its_lock engine/worker.c \
	'/^u8 \*retrolcd_begin_drawing/,/^u64/{/mutex_(un)?lock/d}'
fault core_picture_taken_without_its_lock engine/worker.c \
	'/^static .* retrolcd_take_request/,/^}/{/guard\(/d}'
fault upd7225_blinking_drawn_without_its_lock upd7225/blink.c \
	'/^void upd7225_draw_blinking/,/^}/{/guard\(/d}'
harmless engine/worker.c

# A use after free spoils the guest, so each of these is the last trial in its guest.
caught_by upd7225_icon_takes_no_trigger_while_it_is_unregistered
fault upd7225_icon_unregistered_with_its_files_open upd7225/icons.c \
	's/return devm_add_action_or_reset\(dev, retrolcd_led_close_sysfs.*/return 0;/'

on 7.3-debug one-cpu

caught_by core_boot_one_cpu_commit_may_overtake_the_tail_of_a_flip
fault core_stock_commit_tail drm/kms.c '/helper_private = &mode_config_helper_funcs/d'
