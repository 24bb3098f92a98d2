# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Faults of logic: an error or a step that is dropped, a condition that is cut short or turned
# round, two steps in the wrong order. The head of table.sh explains the words.

on host

caught_by parallel_bus_reports_any_failed_gpio_call_and_recovers.write
within write_lines bus/pins.c write_error_dropped 's/return err;/return 0;/'
within retrolcd_pins_set bus/pins.c failed_lines_count_as_set 's/unknown \|= mask/unknown |= 0/'

caught_by parallel_bus_reports_any_failed_gpio_call_and_recovers.read
within retrolcd_parallel_read bus/parallel.c rw_error_dropped 's/if \(rw_err\)/if (0)/'
within retrolcd_pins_release bus/pins.c failed_line_counts_as_input '/inputs &= ~BIT/d'

caught_by parallel_bus_trusts_no_line_when_it_idles_or_grounds
within retrolcd_parallel_idle bus/parallel.c idle_trusts_its_lines '/retrolcd_pins_forget/d'
within retrolcd_pins_ground bus/pins.c grounding_trusts_its_lines '/retrolcd_pins_forget/d'

caught_by nec_bus_reports_any_failed_gpio_call_and_ends_its_run.serial
within end_selection bus/nec.c deselect_error_dropped 's/: deselect_err/: 0 * deselect_err/'
within write_byte bus/nec.c failed_byte_leaves_chip_selected 's/return err \? .*/return err;/'
within shift bus/nec-gpio.c clock_error_dropped 's/return err;/return 0 * err;/'

caught_by state_walks_every_transition_and_always_settles
within after_error engine/state.c error_is_not_followed_by_a_resend 's/begin_again\(state\)//'
within after_init engine/state.c recovered_chip_gets_no_picture 's/some_recovered && /0 \&\& /'

caught_by state_lets_updates_and_a_repair_take_turns
within state_next engine/state.c updates_starve_a_repair 's/!\(ready && state->drew\)/1/'

caught_by plan_gives_each_picture_for_no_more_than_a_full_upload.two_wrapping_chips
within plan_page pixels/plan.c wrapped_run_is_not_remembered '/memcpy\(held, /d'

caught_by convert_sets_just_the_dots_of_the_box.xrgb8888
within convert_box pixels/convert.c box_clears_its_whole_page 's/page\[column\] & ~/0 \& ~/'

caught_by text_rows_scroll_and_restart_by_themselves
within rows_replace pixels/text-rows.c line_of_equal_length_is_not_rewound 's/ \|\| memcmp.*/)/'

caught_by text_decoding_refuses_a_nul
within text_decode pixels/text-layout.c nul_is_taken 's/if \(!code\)/if (0)/'

caught_by panic_page_has_the_reason_and_the_end_of_the_log.stamps
within lay_out_log pixels/panic-page.c log_keeps_its_time_stamps \
	's/text = /text = start ?: /'

caught_by hd61202_driver_keeps_every_timing_with_pins_that_cost_no_time.slowest_clock
within wait_until base/wait.c wait_ends_with_its_sleep 's/while \(ktime_before.*/while (0)/'

on 6.12

caught_by fault_anywhere_in_unblank.hd61202
within switch_regulator engine/power.c refused_supply_counts_as_on 's/if \(!err\)/if (1)/'
within power_on engine/power.c start_error_dropped '/^\treturn err;/s/err/0/'
within send_picture engine/steps.c scroll_error_dropped 's/err = (lcd->chip->scroll)/\1/'
within send_picture engine/steps.c page_error_overwritten 's/!err && step/step/'

caught_by fault_anywhere_in_repair.hd61202
within power_idle engine/power.c idle_error_dropped 's/(rest_lines\(power\)) \?:/\1,/'

caught_by fault_anywhere_in_blank.hd61202
within power_off engine/power.c supply_error_dropped 's/ \?: supply_err;/;/'

caught_by fault_anywhere_in_blank.upd7228-vlcd
within darken_chips engine/power.c discharge_error_dropped 's/\w+_glass\(power\)/(&, 0)/'
within halt_chips engine/power.c sleep_error_dropped 's/err = (lcd->chip->sleep.*)/\1 err = 0;/'
within nec_spi_deselect bus/nec-spi.c deselect_error_dropped 's/return err;/return 0;/'

caught_by fault_anywhere_in_unblank.upd7228-vlcd
within show_chips engine/steps.c drive_voltage_error_dropped 's/if \(err\)/if (0)/'
within set_clock engine/power.c refused_clock_counts_as_on 's/on && !err/on/'

caught_by sweep_fault_anywhere_in_picture.hd66728-pi5
within spi_sync bus/spi.c error_of_the_first_byte_dropped 's/if \(!err\)/if (1)/'

caught_by sweep_fault_anywhere_in_picture.upd7225-pi5
within nec_spi_select bus/nec-spi.c error_of_the_first_byte_dropped 's/if \(err\)/if (0)/'

caught_by sweep_fault_anywhere_in_blank.upd7225-clock
within power_off engine/power.c failed_reset_is_not_repeated 's/if \(reset_err\)/if (0)/'

caught_by sweep_fault_anywhere_in_unblank.upd7225-clock
within nec_idle bus/nec.c select_stays_low 's/&& bus->left_selected/\&\& 0/'

caught_by sweep_fault_anywhere_in_key.hd66728-keys
within invalidate engine/worker.c drivers_error_is_not_counted 's/if \(err\)/if (0)/'

caught_by fault_in_a_start_leaves_the_supply_off_until_the_next_try
within power_on engine/power.c failed_start_keeps_the_supply 's/\w+hold_supply\(power, false\)//'

caught_by fault_dead_bus_does_not_hold_up_the.supply
within power_off engine/power.c failed_stop_keeps_the_supply \
	's/\(!keep_supply/\(!err \&\& !keep_supply/'

caught_by fault_dead_bus_does_not_hold_up_the.vlcd
within power_off engine/power.c failed_stop_keeps_the_voltage 's/discharge_err = /&err ?: /'

caught_by fault_brown_out_is_healed_by_a_blanking_that_the_worker_never_saw
within submit_frame engine/worker.c short_blanking_is_lost 's/blanks \? /0 ? /'

caught_by fault_blanking_on_a_failing_bus_stops_backlight_and_message.hd66728-keys
within run_next_phase engine/worker.c backlight_waits_for_the_stop \
	's/engine->state.target != RETROLCD_ON/phase == RETROLCD_PHASE_STOP/'

caught_by core_unbind_cuts_backlight_and_supply
within unregister core/probe.c unbind_leaves_the_chips_on '/retrolcd_engine_force/d'

caught_by midway_suspend_darkens_and_resume_brings_the_new_picture.upd7228
within engine_force engine/worker.c suspend_does_not_wait_for_the_stop '/flush_work/d'
within resume core/driver.c resume_leaves_the_panel_dark '/retrolcd_engine_force/d'

caught_by midway_shutdown_leaves_the_glass_dark_for_good.hd61202-backpack
within i2c_shutdown core/driver.c i2c_shutdown_does_nothing '/retrolcd_engine_force/d'

caught_by core_status_follows_blanking_and_a_bus_error
within run_phase engine/steps.c stop_keeps_the_last_error 's/ \|\| phase == RETROLCD_PHASE_STOP//'
within status_show core/debugfs.c status_hides_a_bus_error 's/\w+\(lcd\)->last_error \?: //'

caught_by core_debugfs_picture_is_turned_and_padded_as_a_pbm
within print_picture core/debugfs.c picture_is_not_turned 's/if \(view->rotation % 180\)/if (0)/'

caught_by core_status_describes_the_glass
within add_names core/sysfs.c chip_name_outlives_the_driver 's/devm_device_add/device_add/'

caught_by core_refuses_bad_settings
within number_store core/sysfs.c nul_hides_the_rest 's/strlen\(text\) != size \|\| //'
within number_store core/sysfs.c zero_is_always_allowed \
	's/\(value \|\| !number->zero_is_off\)/value/'

caught_by hd61202_refuses_bad.mounting
within init_display core/probe.c any_rotation_is_taken 's/if \(rotation % 90\)/if (0)/'
within read_properties base/property.c later_property_hides_an_error 's/ && !err;/;/'
within read_node_u32 base/property.c extra_cells_are_ignored 's/!= sizeof\(cell\)/< sizeof(cell)/'

caught_by fault_backlight_that_refuses_is_retried_with_one_line
within backlight_try core/backlight.c backlight_error_dropped \
	's/if \(!(retrolcd_backlight_switch.*)\)$/if (\1, 1)/'

caught_by fault_backlight_of_two_panels_is_on_while_either_is_lit
within backlight_switch core/backlight.c backlight_ignores_blanking 's/ && backlight->lit//'

caught_by core_backlight_ignores_another_display
within ignore_fbdev compat/workarounds.h backlight_follows_other_displays '/use_count = /d'

caught_by core_programs_wait_for_vsync_side_by_side
within ioctl_unlocked compat/workarounds.h vsync_holds_the_lock '/lock_fb_info/d'

caught_by text_that_is_new_starts_at_its_beginning_and_gets_a_whole_step
within message_set core/message.c new_message_starts_midway '/message->step = 0/d'

caught_by text_takes_a_new_pace_at_once
within scroll_step_ms_store core/message.c new_pace_is_ignored '/message_schedule/d'

caught_by text_does_not_scroll_while_blanked
within message_scrolls core/message.c message_scrolls_in_the_dark 's/!message->lit \|\| //'

caught_by hd66728_double_height_makes_a_message_scroll_sooner
within double_height_store core/message-style.c doubled_rows_take_no_room \
	's/if \(message->grid.rows != rows\)/if (0)/'

caught_by core_plane_comes_back_whole_whatever_its_damage
within plane_update drm/kms.c moved_plane_leaves_its_picture 's/ \|\| !old->visible.*/) {/'

caught_by core_refuses_to_scale_the_plane
within plane_check drm/kms.c plane_is_scaled 's/DRM_PLANE_NO_SCALING, true/INT_MAX, true/'

caught_by core_connector_is_no_desktop_and_turns_its_size_with_the_panel
within init_mode drm/kms.c size_in_mm_is_not_turned '/swap\(width_mm/d'

caught_by core_flip_event_follows_the_picture
within end_urgent drm/vblank.c flips_stay_urgent '/urgent--/d'
within arm_flip_if_due drm/vblank.c flip_ignores_the_bus 's/ \|\| \(kms->frame_done.*/)/'

caught_by core_console_does_not_wait_for_a_pending.flip_at_blanking
within begin_urgent drm/vblank.c pending_flip_is_not_hurried '/arm_flip_if_due/d'

caught_by core_fbdev_works_while_the_card_is_only_held_open
within client_blank drm/client.c idle_master_blocks_blanking 's/err == -EBUSY/0/'

caught_by core_fbdev_cannot_blank_a_masters_picture
within despite_master drm/client.c fbdev_blanks_a_masters_picture 's/if \(kms->plane.*/if (1)/'
within pan_display drm/fbdev.c pan_hides_the_master 's/if \(!retrolcd_client_is.*/if (0)/'

caught_by core_plane_stays_with_a_client_that_only_dropped_master
within plane_is_empty drm/client.c closing_takes_anothers_plane 's/!kms->plane.state->visible/1/'

caught_by core_fbdev_goes_dark_at_every_level_of_blanking
within fbdev_blank drm/fbdev.c only_power_down_blanks 's/!= FB_BLANK_UNBLANK/== FB_BLANK_POWERDOWN/'

caught_by core_has_one_fbdev_mode
within check_var drm/fbdev.c wider_mode_is_taken 's/var->xres > info->var.xres \|\| //'

caught_by core_console_edits_in_place
within fbdev_damage drm/fbdev.c damage_does_not_grow_upwards '/damage->y1 = /d'
within fillrect drm/fbdev-draw.c fill_is_not_reported '/retrolcd_fbdev_damage/d'

caught_by fault_lines_that_cannot_go_low_with_the_supply_go_low_later
within supply_event engine/power.c failed_grounding_is_not_retried 's/power->retry\(.*/;/'

caught_by fault_blanked_panel_that_noise_has_lit_goes_dark_at_a_repair.hd61202
within state_deadline engine/state.c blanked_panel_gets_no_repair \
	's/state->target == RETROLCD_BLANKED/0/'

caught_by upd7228_caps_the_spi_rate
within retrolcd_limit base/property.c unsafe_value_is_kept 's/return safe/return value/'

on 6.12 panic-unpowered

caught_by core_boot_panic_follows_invert_and_spares_an_unpowered_panel
within draw_panic core/panic.c panic_ignores_invert 's/retrolcd_engine_get.* && i/0 \&\& i/'
within is_safe_in_panic engine/steps.c panic_feeds_an_unpowered_chip 's/lcd->engine->power.up && //'
within read_before compat/workarounds.h panic_shows_the_backtrace '/next_seq = /d'

on 6.12-rt

caught_by hd66728_any_key_wakes_the_system_only_with_wakeup_source
within set_running hd66728/keypad.c thread_wakes_before_the_mask \
	's/disable_irq_nosync.*/;/; s/synchronize_irq/disable_irq/'
